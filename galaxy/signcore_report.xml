<tool id="signcore_report" name="signcore report" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>shows the evidence and the conflicts in words and pictures</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="header" operation="operation_3925"/>
    <command detect_errors="exit_code"><![CDATA[
@HELPERS@
@LINK_NETWORK@
@LINK_PROFILE@
ln -s '$mics' MICs &&
@FORM@
signcore report
@NETWORK@
@REFERENCES@
@FIGURE_FORMATS@
@STATES@
@ONE_PROFILE@
MICs --overlap '$overlap' --use '$use'
--time-limit '$limits.time_limit' --shuffles '$limits.shuffles' --seed '$limits.seed'
#if $extras.repairs
    --repairs '$extras.repairs'
#end if
#if $extras.predictions
    --predictions '$extras.predictions'
#end if
#for $earlier in $extras.summaries
    --from-summary '$earlier.from_summary'
#end for
--output report.html --figures figures --summary summary.yaml
    ]]></command>
    <inputs>
        <expand macro="network"/>
        <expand macro="profile"/>
        <expand macro="mics"/>
        <expand macro="overlap"/>
        <expand macro="use"/>
        <expand macro="references"/>
        <expand macro="figure_format"/>
        <section name="extras" title="Repairs, predictions and thresholds to show" expanded="false">
            <param argument="--repairs" type="data" format="tabular" optional="true" label="Result of 'signcore repair'"/>
            <param argument="--predictions" type="data" format="tabular" optional="true" label="Result of 'signcore predict'"/>
            <repeat name="summaries" title="Summary">
                <param argument="--from-summary" type="data" format="yaml" label="Summary of profile, repair or predict"
                       help="Its thresholds and warnings go into the report. That of profile also gives the plots of a matrix's samples."/>
            </repeat>
        </section>
        <expand macro="model"/>
        <expand macro="reading_with_profile"/>
        <section name="limits" title="Limits" expanded="false">
            <expand macro="time_limit"/>
            <expand macro="shuffles"/>
        </section>
    </inputs>
    <outputs>
        <data name="overview" format="png" from_work_dir="figures/overview.png" label="${tool.name} on ${on_string}: overview picture"/>
        <collection name="pictures" type="list" label="${tool.name} on ${on_string}: pictures of the regions">
            <discover_datasets pattern="(?P&lt;designation&gt;region_(?P&lt;name&gt;\d+))\.png" directory="figures" format="png" sort_by="numeric_name"/>
        </collection>
        <collection name="plots" type="list" label="${tool.name} on ${on_string}: plots of the evidence">
            <discover_datasets pattern="(?P&lt;designation&gt;agreement|regulators|volcano|samples|distributions|activity)\.png" directory="figures" format="png"/>
        </collection>
        <expand macro="drawings"/>
        <data name="report" format="html" from_work_dir="report.html" label="${tool.name} on ${on_string}: report page"/>
        <expand macro="summary"/>
    </outputs>
    <tests>
        <test expect_num_outputs="6">
            <expand macro="toy"/>
            <param name="mics" value="expected/mics.tsv"/>
            <param name="references" value="references.tsv" ftype="tabular"/>
            <param name="figure_format" value="svg"/>
            <output_collection name="drawings" type="list">
                <element name="overview.svg" ftype="svg">
                    <assert_contents>
                        <has_text text="TFB"/>
                    </assert_contents>
                </element>
            </output_collection>
            <output name="overview" ftype="png">
                <assert_contents>
                    <has_image_width min="300"/>
                </assert_contents>
            </output>
            <output_collection name="pictures" type="list" count="2"/>
            <output name="report">
                <assert_contents>
                    <has_text text="Inconsistent: 5 MICs in 2 regions"/>
                    <has_text text="pubmed.ncbi.nlm.nih.gov/12345"/>
                </assert_contents>
            </output>
            <expand macro="has" name="summary" text="top_suspect: TFB"/>
        </test>
        <test expect_failure="true" expect_exit_code="2">
            <expand macro="toy"/>
            <param name="mics" value="expected/mics.tsv"/>
            <section name="reading">
                <param name="inputs" value="inputs.txt"/>
            </section>
            <expand macro="says" text="is listed in a MIC, but is an input"/>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Draws each region of conflicts, and writes one page with the verdict, the likely cause, the suspects, and the MICs in plain sentences
and pictures. Use the same options for inputs as in *signcore mics*.

@IF_SOURCE@

**Example**

@PICTURE_REGION@

*hsc82 went down, so its only regulator, the activator reb1, must have gone down. top1 went up. Its repressor ume6
went up, so its activator reb1 must have gone up. But reb1 cannot have gone both ways.*
    ]]></help>
    <expand macro="citations"/>
</tool>
