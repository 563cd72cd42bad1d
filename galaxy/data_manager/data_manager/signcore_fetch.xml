<tool id="signcore_fetch" name="signcore networks and gene names" version="0.4.0+galaxy0" tool_type="manage_data" profile="24.2" license="MIT">
    <description>fetches one for every user's list</description>
    <requirements>
        <requirement type="package" version="0.4.0">signcore</requirement>
    </requirements>
    <version_command>signcore --version</version_command>
    <command detect_errors="exit_code"><![CDATA[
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
    </inputs>
    <outputs>
        <data name="entry" format="data_manager_json"/>
    </outputs>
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
