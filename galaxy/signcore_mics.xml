<tool id="signcore_mics" name="signcore mics" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>lists the minimal conflicts between a network and a profile</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="header" operation="operation_3927"/>
    <command detect_errors="exit_code"><![CDATA[
@HELPERS@
#set $profile = $against.profile if $against.data == 'profile' else None
@LINK_NETWORK@
#if $profile
    @LINK_PROFILE@
#end if
signcore mics
@NETWORK@
@STATES@
#if $profile
    @ONE_PROFILE@
#end if
--mode '$mode'
#if str($max_size)
    --max-size '$max_size'
#end if
#for $one in $genes
    --containing=$text($one.containing)
#end for
#if str($limits.max_work)
    --max-work '$limits.max_work'
#end if
--time-limit '$limits.time_limit' --max-rows '$limits.max_rows' --jobs "\${GALAXY_SLOTS:-1}"
--output mics.tsv --families families.tsv --summary summary.yaml
    ]]></command>
    <inputs>
        <expand macro="network"/>
        <expand macro="against">
            <expand macro="profile"/>
        </expand>
        <param argument="--mode" type="select" display="radio" label="Find">
            <option value="all" selected="true">All MICs, smallest first</option>
            <option value="one">One smallest MIC</option>
            <option value="approximate">A few MICs that share no gene and touch every conflict</option>
        </param>
        <expand macro="max_size"/>
        <repeat name="genes" title="Gene" help="Search only for the MICs with one of these">
            <param argument="--containing" type="text" label="Name">
                <expand macro="free_text"/>
            </param>
        </repeat>
        <expand macro="model"/>
        <expand macro="reading_with_profile"/>
        <section name="limits" title="Limits" expanded="false">
            <expand macro="time_limit"/>
            <expand macro="max_rows"/>
            <param argument="--max-work" type="integer" min="1" optional="true" label="Most steps of the search"
                   help="With this, the families go on past the most rows. 3000000 takes some seconds."/>
        </section>
    </inputs>
    <outputs>
        <!-- The main result comes last, since the next form preselects the newest dataset. -->
        <expand macro="summary"/>
        <expand macro="table" name="families" label="families" columns="profile,family,size,mics,slot,node,sign,complete"/>
        <expand macro="table" name="mics" label="MICs" columns="profile,mic,size,node,sign,complete"/>
    </outputs>
    <tests>
        <test expect_num_outputs="3">
            <expand macro="toy_against"/>
            <output name="mics">
                <assert_contents>
                    <has_n_lines n="10"/>
                    <has_line line="treated.tsv&#009;5&#009;2&#009;G6&#009;+&#009;true"/>
                </assert_contents>
            </output>
            <expand macro="has" name="families" text="2&#009;2&#009;3&#009;2&#009;G3"/>
            <expand macro="has" name="summary" text="complete: true"/>
        </test>
        <test expect_num_outputs="3">
            <expand macro="toy_against"/>
            <param name="max_size" value="1"/>
            <expand macro="has" name="summary" text="complete: false"/>
        </test>
        <test expect_num_outputs="3">
            <expand macro="toy_against"/>
            <param name="mode" value="approximate"/>
            <section name="reading">
                <param name="inputs" value="inputs.txt"/>
            </section>
            <expand macro="has" name="summary" text="mics: 1"/>
        </test>
        <test expect_num_outputs="3">
            <param name="network" value="network.sif"/>
            <expand macro="alone"/>
            <param name="mode" value="one"/>
            <section name="reading">
                <param name="guess_inputs" value="none"/>
            </section>
            <expand macro="has" name="mics" text="none&#009;1&#009;1&#009;TFA"/>
        </test>
        <test expect_num_outputs="3">
            <expand macro="toy_against"/>
            <repeat name="genes">
                <param name="containing" value="G6"/>
            </repeat>
            <section name="limits">
                <param name="max_work" value="1000"/>
            </section>
            <expand macro="says" text="1 MIC with G6"/>
        </test>
        <test expect_failure="true" expect_exit_code="2">
            <param name="network" value="treated.tsv"/>
            <expand macro="alone"/>
            <expand macro="says" text="this is a profile, not a network"/>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Lists the *minimal inconsistent cores* (MICs): sets of genes that cannot all be explained, though they can without
any one of them. In each, a measurement or an edge is wrong, or a regulator is missing. *signcore report* shows them
in words and pictures.

@MODEL@

**Example**

@PICTURE_MIC@

::

    profile  mic  size  node   sign
    snf2     1    2     hsc82  -
    snf2     1    2     top1   +
    snf2     2    2     rap1   -
    snf2     2    2     top1   +

The *families* table says the same in short: top1, with any one of hsc82 and rap1.

**Is the list complete?**

Human data can have millions of MICs. The search goes from small to large, and when it meets a limit it keeps every
MIC up to the last size that it finished. The job's info and the summary say so: look for ``complete: true``.
    ]]></help>
    <expand macro="citations"/>
</tool>
