<tool id="signcore_fetch" name="signcore networks and gene names" version="0.4.0+galaxy0" tool_type="manage_data" profile="24.2" license="MIT">
    <description>fetches one for every user's list</description>
    <requirements>
        <requirement type="package" version="0.4.0">signcore</requirement>
    </requirements>
    <version_command>signcore --version</version_command>
    <command detect_errors="exit_code"><![CDATA[
#if str($from_test_mirror) == 'yes'
    export SIGNCORE_MIRROR='$__tool_directory__/../test-data/mirror' &&
#end if
SIGNCORE_DATA='$entry.extra_files_path' signcore get '$get_name' --summary fetched.yaml > path.txt &&
python '$__tool_directory__/table_entry.py' fetched.yaml path.txt '$get_name.value_label' > '$entry'
    ]]></command>
    <inputs>
        <param name="get_name" type="select" label="Network or table of genes">
            <option value="collectri" selected="true">Human: CollecTRI regulons</option>
            <option value="collectri-mouse">Mouse: CollecTRI regulons, by orthologs</option>
            <option value="omnipath">Human: OmniPath protein interactions</option>
            <option value="yeast-guelzim">Yeast: Guelzim 2002 network</option>
            <option value="regulondb-2013">E. coli: RegulonDB 2013 network</option>
            <option value="genes-human">Human: NCBI gene names</option>
            <option value="genes-mouse">Mouse: NCBI gene names</option>
            <option value="genes-rat">Rat: NCBI gene names</option>
            <option value="genes-yeast">Yeast: NCBI gene names</option>
            <option value="genes-ecoli">E. coli: NCBI gene names</option>
        </param>
        <!-- So that the test downloads nothing, wherever it is run. -->
        <param name="from_test_mirror" type="hidden" value="no"/>
    </inputs>
    <outputs>
        <data name="entry" format="data_manager_json"/>
    </outputs>
    <tests>
        <test expect_num_outputs="1">
            <param name="get_name" value="collectri"/>
            <param name="from_test_mirror" value="yes"/>
            <output name="entry">
                <assert_contents>
                    <has_text text="signcore_networks"/>
                    <has_text text="Human: CollecTRI regulons (fetched"/>
                    <has_text text="SHA-256 a21e3e7ec61e59e939a1797e8df6a49a6bde0d8c16c98d44cb7e3eddf8fbaff0"/>
                </assert_contents>
            </output>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Fetches a network or a table of genes with ``signcore get``, and adds it to the list in the signcore tools' forms. Its version,
licence and citation go into the data table, and into each report that uses it. Running it again later adds a newer entry
beside the old one.

Each source has its own licence, and not all allow commercial use: see ``signcore get --list``.
The job needs the internet, or ``SIGNCORE_MIRROR`` in its environment.
    ]]></help>
    <citations>
        <citation type="doi">10.1017/S1471068410000554</citation>
    </citations>
</tool>
