<tool id="signcore_compare" name="signcore compare" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>puts several reports into one table</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="header" operation="operation_2424"/>
    <command detect_errors="exit_code"><![CDATA[
@FORM@
signcore compare
#for $summary in $summaries
    '$summary'
#end for
#for $table in $suspects
    --suspects '$table'
#end for
#if $regulators
    #for $table in $regulators
        --regulators '$table'
    #end for
#end if
#if $audit
    --audit '$audit'
#end if
#if $proposals
    --proposals '$proposals'
#end if
@FIGURE_FORMATS@
--figures figures --output comparison.tsv --recurring recurring.tsv --html index.html
    ]]></command>
    <inputs>
        <param name="summaries" type="data" format="yaml" multiple="true" label="Summaries of 'signcore report'"/>
        <param argument="--suspects" type="data" format="tabular" multiple="true" label="Suspects from 'signcore merge'"
               help="One table for each report"/>
        <param argument="--regulators" type="data" format="tabular" multiple="true" optional="true"
               label="Results of 'signcore regulators'" help="For the heat map"/>
        <param argument="--audit" type="data" format="tabular" optional="true" label="Result of 'signcore audit'"/>
        <param argument="--proposals" type="data" format="json" optional="true" label="Details from 'signcore extend'"/>
        <expand macro="figure_format"/>
    </inputs>
    <outputs>
        <expand macro="comparison_table"/>
        <expand macro="table" name="recurring" label="recurring suspects"
                columns="kind,source,node,data_sets,score,complete,proposed_regulator,proposed_sign,proposed_rank,proposed_conflicts"/>
        <collection name="plots" type="list" label="${tool.name} on ${on_string}: heat map, audit and proposals">
            <discover_datasets pattern="(?P&lt;designation&gt;.+)\.png" directory="figures" format="png"/>
        </collection>
        <expand macro="drawings"/>
        <data name="page" format="html" from_work_dir="index.html" label="${tool.name} on ${on_string}: page"/>
    </outputs>
    <tests>
        <test expect_num_outputs="4">
            <param name="summaries" value="expected/report.yaml" ftype="yaml"/>
            <param name="suspects" value="expected/suspects.tsv" ftype="tabular"/>
            <expand macro="has" name="comparison" text="treated&#009;inconsistent&#009;11&#009;10&#009;5"/>
            <expand macro="has" name="recurring" text="observation&#009;&#009;TFB&#009;1"/>
            <expand macro="has" name="page" text="1 inconsistent, 0 consistent"/>
        </test>
        <test expect_failure="true" expect_exit_code="2">
            <param name="summaries" value="expected/report.yaml" ftype="yaml"/>
            <param name="suspects" value="treated.tsv" ftype="tabular"/>
            <expand macro="says" text="Pass the whole table"/>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Lists the verdicts and counts of several data sets, and counts in how many of them each suspect comes up.
Recurring suspects show where conflicts gather. With the details from *signcore extend*, the page also draws the proposed edges,
and names a suspect's proposed regulator where that would explain a conflict.

@PICTURE_STEPS@

**Example**

::

    profile  verdict       observed  in_network  mics  top_suspect
    heat     inconsistent  574       89          19    ume6
    cold     consistent    120       31          0
    ]]></help>
    <expand macro="citations"/>
</tool>
