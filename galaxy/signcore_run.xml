<tool id="signcore_run" name="signcore run" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>takes expression data and a network to a report</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="header" operation="operation_3927"/>
    <command detect_errors="exit_code"><![CDATA[
@HELPERS@
@LINK_COUNTS@
@LINK_DATA@
@FORM@
signcore run
@DATA@
#if $has_counts and not ($more.control or $more.treatment or $more.samplesheet)
    @COUNTED_GROUPS@
#end if
@FIGURE_FORMATS@
@STATES@
--use '$use' --by '$search.by' --overlap '$search.overlap' --shuffles '$search.shuffles' --seed '$search.seed'
--wrong-share '$search.wrong_share'
#if str($search.max_size)
    --max-size '$search.max_size'
#end if
#if str($search.max_work)
    --max-work '$search.max_work'
#end if
--time-limit '$search.time_limit' --max-rows '$search.max_rows' --jobs "\${GALAXY_SLOTS:-1}"
--outdir results --summary summary.yaml &&
awk 'NR == 1 || FNR > 1' results/*/regulators.tsv > regulators.tsv &&
cp results/comparison.tsv . &&
#if $figure_format
    mkdir figures && find results -name '*.svg' -o -name '*.pdf' | while IFS= read -r path; do
        cp "\$path" "figures/\$(printf '%s' "\$path" | sed 's,^results/,,; s,/figures/, ,')" || exit 1;
    done &&
#end if
## One data set gets its own report as the page. Several get the comparison, with their reports behind its links.
set -- results/*/report.html &&
if [ \$# -eq 1 ]; then
    cp "\$1" page.html;
else
    cp results/index.html page.html && mkdir -p '$page.files_path' &&
    (cd results && tar -cf - ./*/report.html) | tar -xf - -C '$page.files_path';
fi
    ]]></command>
    <inputs>
        <expand macro="data_field" optional="true" help="Choose these, or the counts below."/>
        <expand macro="per_sample"/>
        <expand macro="data_options">
            <expand macro="use"/>
            <expand macro="figure_format"/>
        </expand>
        <expand macro="model"/>
        <section name="search" title="Searches and limits" expanded="false">
            <expand macro="max_size"/>
            <expand macro="overlap"/>
            <expand macro="by"/>
            <expand macro="time_limit"/>
            <expand macro="max_rows"/>
            <expand macro="max_work"/>
            <expand macro="shuffles"/>
            <expand macro="wrong_share"/>
        </section>
    </inputs>
    <outputs>
        <!-- The report comes last, so that it tops the history. -->
        <expand macro="summary"/>
        <collection name="tables" type="list:list" label="${tool.name} on ${on_string}: all tables">
            <discover_datasets pattern="(?P&lt;identifier_0&gt;[^/]+)/(?P&lt;identifier_1&gt;[^/]+)\.tsv$" directory="results"
                               format="tabular" recurse="true" match_relative_path="true"/>
        </collection>
        <collection name="pictures" type="list:list" label="${tool.name} on ${on_string}: pictures">
            <discover_datasets pattern="(?P&lt;identifier_0&gt;[^/]+)/figures/(?P&lt;identifier_1&gt;[a-z]+|region_[1-5])\.png$"
                               directory="results" format="png" recurse="true" match_relative_path="true"/>
        </collection>
        <collection name="across" type="list" label="${tool.name} on ${on_string}: across the data sets">
            <discover_datasets pattern="(?P&lt;designation&gt;audit|proposed_edges|recurring_suspects)\.tsv$" directory="results" format="tabular"/>
            <discover_datasets pattern="(?P&lt;designation&gt;.+\.png)$" directory="results" format="png"/>
        </collection>
        <expand macro="drawings"/>
        <expand macro="comparison_table"/>
        <expand macro="regulators_table"/>
        <data name="page" format="html" from_work_dir="page.html" label="${tool.name} on ${on_string}: report"/>
    </outputs>
    <tests>
        <test expect_num_outputs="7">
            <param name="data" value="galaxy_edger.tabular" ftype="tabular"/>
            <param name="network" value="network.csv" ftype="csv"/>
            <param name="id_map" value="id_map.tsv"/>
            <output_collection name="tables" type="list:list" count="1">
                <element name="galaxy_edger.tabular">
                    <element name="profile" file="treated.tsv"/>
                </element>
            </output_collection>
            <expand macro="has" name="page" text="5 MICs in 2 regions"/>
        </test>
        <test expect_num_outputs="7">
            <expand macro="made_up"/>
            <output_collection name="pictures" type="list:list" count="4">
                <element name="cells.tsv.drug B" count="5"/>
            </output_collection>
            <output_collection name="across" type="list" count="4"/>
            <expand macro="has" name="regulators" text="drug B&#009;1&#009;TF2&#009;-"/>
            <output name="page">
                <assert_contents>
                    <has_text text="Regulators by data set"/>
                </assert_contents>
                <extra_files type="file" name="cells.tsv.drug A/report.html">
                    <assert_contents>
                        <has_text text="TF1"/>
                    </assert_contents>
                </extra_files>
            </output>
        </test>
        <test expect_num_outputs="8">
            <expand macro="counted"/>
            <param name="network" value="network.sif"/>
            <param name="figure_format" value="svg,pdf"/>
            <output_collection name="drawings" type="list">
                <element name="treated vs control volcano.svg" ftype="svg">
                    <assert_contents>
                        <has_text text="&lt;svg"/>
                    </assert_contents>
                </element>
            </output_collection>
            <expand macro="has" name="page" text="5 MICs in 2 regions"/>
        </test>
        <test expect_num_outputs="7">
            <param name="data" value="deseq2.csv" ftype="csv"/>
            <param name="network" value="network.sif"/>
            <param name="min_lfc" value="50"/>
            <expand macro="has" name="page" text="with “Also count genes over a grid of thresholds”"/>
        </test>
        <test expect_failure="true" expect_exit_code="2">
            <param name="network" value="network.sif"/>
            <expand macro="says" text="Choose either expression data, or read counts"/>
        </test>
        <test expect_failure="true" expect_exit_code="2">
            <param name="data" value="mouse.tsv"/>
            <param name="network" value="network.sif"/>
            <expand macro="says" text="match when letter case is ignored"/>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Give it a table of differential expression, or read counts, and a network of activations and inhibitions. Open the **report** to read:

- whether your data follow the network better than chance;
- which regulators most likely changed;
- where data and network contradict each other, in words and pictures, and which measurements or edges to doubt.

Several tables, or one table of several comparisons, give a page that compares them and links to the report on each.
From ten comparisons up, that page also proposes edges that the network lacks.

@IF_SOURCE@

**Example**

@PICTURE_MIC@

@MODEL@

For human data, CollecTRI is a good network to start with. *signcore example* adds data to try it on, and *signcore get* fetches
data from GEO. For a matrix, name the control and the treated samples under *How to read the data*.
    ]]></help>
    <expand macro="citations"/>
</tool>
