<tool id="signcore_network" name="signcore network" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>turns a network file into clean SIF</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="header" operation="operation_0335"/>
    <command detect_errors="exit_code"><![CDATA[
@HELPERS@
@LINK_NETWORK@
@LINK_GENES@
signcore network
@NETWORK@
@ID_MAP_FLAGS@
$merge_case
#if $explain_input
    --explain-input > how_read.txt
#end if
#if $out_references
    --out-references references.tsv
#end if
--output clean.sif --out-inputs inputs.txt --summary summary.yaml
    ]]></command>
    <inputs>
        <expand macro="network"/>
        <expand macro="listed_genes" help="To give the nodes their current symbols"/>
        <param argument="--id-map" type="data" format="@ID_MAPS@" optional="true" label="Table from ids to gene symbols"
               help="To rename the nodes"/>
        <expand macro="gene_table"/>
        <expand macro="merge_case"/>
        <param argument="--out-references" type="boolean" checked="false" label="Also write the references of the edges"
               help="SIF cannot hold them. Give them to merge, report or audit."/>
        <expand macro="explain_input"/>
        <expand macro="reading"/>
    </inputs>
    <outputs>
        <data name="clean" format="sif" from_work_dir="clean.sif" label="SIF of ${network.name if $network else $listed_network}"/>
        <data name="input_list" format="txt" from_work_dir="inputs.txt" label="Inputs of ${network.name if $network else $listed_network}"/>
        <expand macro="table" name="references" label="references" columns="source,target,references">
            <filter>out_references</filter>
        </expand>
        <expand macro="how_read">
            <filter>explain_input</filter>
        </expand>
        <expand macro="summary"/>
    </outputs>
    <tests>
        <test expect_num_outputs="3">
            <param name="network" value="network.csv" ftype="csv"/>
            <output name="clean" file="network.sif" sort="true"/>
            <expand macro="has" name="input_list" text="TFA"/>
        </test>
        <test expect_num_outputs="3">
            <param name="network" value="pathway.xml" ftype="xml"/>
            <expand macro="has" name="clean" text="TFC&#009;-1&#009;TFA"/>
        </test>
        <test expect_num_outputs="3">
            <param name="network" value="network_words.sif" ftype="txt"/>
            <section name="reading">
                <repeat name="relations">
                    <param name="relation" value="boosts"/>
                    <param name="meaning" value="+"/>
                </repeat>
                <repeat name="relations">
                    <param name="relation" value="dampens"/>
                    <param name="meaning" value="?"/>
                </repeat>
            </section>
            <expand macro="has" name="clean" text="TFA&#009;?&#009;G4"/>
        </test>
        <test expect_num_outputs="4">
            <param name="network" value="network_cited.tsv"/>
            <param name="out_references" value="true"/>
            <output name="references" file="references.tsv"/>
        </test>
        <test expect_failure="true" expect_exit_code="2">
            <param name="network" value="network_words.sif"/>
            <expand macro="says" text="network/network_words.sif, line 1: 2 relations not recognised"/>
        </test>
        <test expect_failure="true" expect_exit_code="2">
            <expand macro="says" text="No network was chosen"/>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Writes a network as SIF, which Cytoscape opens: one line for each edge, with 1 for activation, -1 for inhibition
and ? for an unknown sign. It also lists the *inputs*, the genes that need no explanation.

The other signcore tools read all these formats themselves. Use this one to see how your file is understood, or
to rename its nodes.

@PICTURE_STEPS@

**Example**

::

    TF    Target  Regulation
    ume6  ino2    Activation           ume6   1  ino2
    ume6  top1    Repression    ->     ume6   ?  top1
    ume6  top1    Activation

A pair that is listed with both signs becomes one edge of unknown sign.
    ]]></help>
    <expand macro="citations"/>
</tool>
