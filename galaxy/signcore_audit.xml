<tool id="signcore_audit" name="signcore audit" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>finds the edges that many data sets contradict</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="header" operation="operation_3927"/>
    <command detect_errors="exit_code"><![CDATA[
@HELPERS@
@LINK_DATA@
signcore audit
@DATA@
@REFERENCES@
--wrong-share '$wrong_share'
#if $apply
    --apply audited.sif --min-confidence '$min_confidence'
#end if
--output audit.tsv --summary summary.yaml
    ]]></command>
    <inputs>
        <expand macro="data" label="Expression data of many experiments">
            <expand macro="wrong_share"/>
            <expand macro="references"/>
            <param argument="--apply" type="boolean" checked="false" label="Also write the network with the suggested signs"/>
            <param argument="--min-confidence" type="float" value="0.9" min="0.5" max="1" label="Least confidence of a sign to write"/>
        </expand>
    </inputs>
    <outputs>
        <expand macro="summary"/>
        <data name="audited" format="sif" from_work_dir="audited.sif" label="${tool.name} on ${on_string}: network">
            <filter>apply</filter>
        </data>
        <expand macro="table" name="audit" label="audit" columns="rank,source,target,sign,suggested,confidence,agree,disagree,score,references"/>
    </outputs>
    <tests>
        <test expect_num_outputs="3">
            <expand macro="made_up"/>
            <param name="wrong_share" value="0.2"/>
            <param name="apply" value="true"/>
            <param name="min_confidence" value="0.6"/>
            <expand macro="has" name="audit" text="1&#009;TF1&#009;g0&#009;-&#009;+"/>
            <expand macro="has" name="audited" text="TF1&#009;1&#009;g0&#010;"/>
        </test>
        <test expect_failure="true" expect_exit_code="2">
            <param name="data" value="mouse.tsv"/>
            <param name="network" value="network.sif"/>
            <expand macro="says" text="match when letter case is ignored"/>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Goes through many experiments, and lists the edges whose target keeps going against their sign. It also suggests a sign
for edges that have none. One experiment says little about an edge; dozens say more.

**Example**

::

    rank  source  target  sign  suggested  confidence  agree  disagree  score
    1     TF1     g0      -     +          0.148       0      3         0.989

*score* orders the rows by the data alone, and is no probability. *confidence* is the probability of the suggested sign, once the
listed one is weighed against it: below 0.5, the listed sign is still the likelier. *agree* and *disagree* count experiments.
    ]]></help>
    <expand macro="citations"/>
</tool>
