<tool id="signcore_merge" name="signcore merge" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>joins overlapping MICs into regions and ranks the suspects</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="header" operation="operation_3927"/>
    <command detect_errors="exit_code"><![CDATA[
@HELPERS@
@LINK_NETWORK@
@LINK_PROFILE@
ln -s '$mics' MICs &&
signcore merge
@NETWORK@
@REFERENCES@
@STATES@
@ONE_PROFILE@
MICs --overlap '$overlap'
#if $explanations
    --explanations sentences.tsv
#end if
#if $cytoscape
    --sif regions.sif --node-table nodes.tsv --cytoscape-json regions.json
#end if
--output regions.tsv --suspects suspects.tsv --summary summary.yaml
    ]]></command>
    <inputs>
        <expand macro="network"/>
        <expand macro="profile"/>
        <expand macro="mics"/>
        <expand macro="overlap"/>
        <param argument="--explanations" type="boolean" checked="false" label="Also write each MIC as plain sentences"/>
        <param name="cytoscape" type="boolean" checked="false" label="Also write the regions for Cytoscape"/>
        <expand macro="references"/>
        <expand macro="model"/>
        <expand macro="reading_with_profile"/>
    </inputs>
    <outputs>
        <expand macro="table" name="regions" label="regions" columns="profile,region,mics,node,role,sign,complete"/>
        <expand macro="table" name="suspects" label="suspects" columns="profile,kind,rank,source,node,sign,score,families,mics,complete,references"/>
        <expand macro="table" name="sentences" label="MICs in words" columns="profile,mic,size,members,explanation,complete">
            <filter>explanations</filter>
        </expand>
        <data name="sif" format="sif" from_work_dir="regions.sif" label="${tool.name} on ${on_string}: SIF">
            <filter>cytoscape</filter>
        </data>
        <expand macro="table" name="nodes" label="node attributes" columns="node,sign,role,region,mics,score,complete">
            <filter>cytoscape</filter>
        </expand>
        <data name="json" format="cytoscapejson" from_work_dir="regions.json" label="${tool.name} on ${on_string}: Cytoscape JSON">
            <filter>cytoscape</filter>
        </data>
        <expand macro="summary"/>
    </outputs>
    <tests>
        <test expect_num_outputs="7">
            <expand macro="toy"/>
            <param name="mics" value="expected/mics.tsv"/>
            <param name="explanations" value="true"/>
            <param name="cytoscape" value="true"/>
            <param name="references" value="references.tsv" ftype="tabular"/>
            <expand macro="has" name="regions" text="2&#009;2&#009;TFB&#009;regulator"/>
            <expand macro="has" name="suspects" text="TFA&#009;G3&#009;+&#009;1.000&#009;1&#009;3&#009;true&#009;12345"/>
            <expand macro="has" name="sentences" text="G5 went down, but its activator TFB went up."/>
            <expand macro="has" name="sif" text="TFB&#009;-1&#009;TFC"/>
            <expand macro="has" name="nodes" text="G3&#009;-&#009;member&#009;1&#009;3"/>
            <expand macro="has" name="json" text="&quot;name&quot;: &quot;TFC&quot;"/>
        </test>
        <test expect_failure="true" expect_exit_code="2">
            <expand macro="toy"/>
            <param name="mics" value="calm.tsv"/>
            <expand macro="says" text="Pass the whole table"/>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Joins MICs that overlap into *regions*, and ranks the *suspects*: the observations, edges and genes that take part in
most conflicts. Look at those first.

**Example**

Six MICs form this region. The sign of ume6 is involved in all six, so it ranks first.

@PICTURE_REGION@

::

    kind         rank  source  node  sign  score  families  mics
    observation  1             ume6  +     5.000  5         6

A *family* is one conflict with interchangeable genes. Each family adds to the score the share of its MICs that
involve the suspect.
    ]]></help>
    <expand macro="citations"/>
</tool>
