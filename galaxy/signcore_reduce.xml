<tool id="signcore_reduce" name="signcore reduce" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>shrinks a network to the part that can conflict with a profile</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="header" operation="operation_3695"/>
    <command detect_errors="exit_code"><![CDATA[
@HELPERS@
@LINK_NETWORK@
@LINK_PROFILE@
signcore reduce
@NETWORK@
@ONE_PROFILE@
--out-network small_network.sif --out-profile small_profile.tsv --reasons reasons.tsv --summary summary.yaml
    ]]></command>
    <inputs>
        <expand macro="network"/>
        <expand macro="profile"/>
        <expand macro="reading_with_profile"/>
    </inputs>
    <outputs>
        <data name="small_network" format="sif" from_work_dir="small_network.sif" label="${tool.name} on ${on_string}: network"/>
        <expand macro="table" name="small_profile" label="profile" columns="node,sign,input"/>
        <expand macro="table" name="reasons" label="reasons" columns="node,rule,reason"/>
        <expand macro="summary"/>
    </outputs>
    <tests>
        <test expect_num_outputs="4">
            <expand macro="toy"/>
            <output name="small_network">
                <assert_contents>
                    <has_text text="TFA&#009;1&#009;G3"/>
                    <not_has_text text="TFD"/>
                </assert_contents>
            </output>
            <expand macro="has" name="small_profile" text="TFB&#009;+&#009;1"/>
            <expand macro="has" name="reasons" text="G9&#009;2&#009;an edge of unknown sign"/>
        </test>
        <test expect_failure="true" expect_exit_code="2">
            <param name="network" value="network.sif"/>
            <param name="profile" value="deseq2.csv"/>
            <expand macro="says" text="signcore profile"/>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Removes the genes that can always be explained. What is left has exactly the same conflicts (MICs), and is often
small enough to look at in Cytoscape. The other tools are fast without this step. Do not give the smaller network
to *signcore repair* or *signcore predict*: their answers would change.

@MODEL@

**Example**

If ume6 went up, and so did its target, that target is explained and is removed. These genes would all stay:

@PICTURE_REGION@
    ]]></help>
    <expand macro="citations"/>
</tool>
