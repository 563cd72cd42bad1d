<tool id="signcore_profile" name="signcore profile" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>turns expression data into genes that went up or down</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="header" operation="operation_3223"/>
    <command detect_errors="exit_code"><![CDATA[
@HELPERS@
@LINK_COUNTS@
#if $data
    mkdir data && ln -s '$data' $link('data', $title($data)) &&
#end if
#if $network or $listed_network
    @LINK_NETWORK@
#end if
@LINK_GENES@
#for $sweeping in ([True, False] if $more.sweep else [False])
    signcore profile
    #if $data
        $link('data', $title($data)) --name=$text($title($data))
    #else
        @COUNTS@
        #if $kind.layout != 'matrix' or not ($kind.control or $kind.treatment or $kind.samplesheet)
            @COUNTED_GROUPS@
        #end if
    #end if
    @THRESHOLDS@
    #if $kind.layout == 'columns'
        --id-column '$kind.id_column' --lfc-column '$kind.lfc_column'
        --padj-column '${kind.padj_column if $kind.padj_column else "none"}'
    #elif $kind.layout == 'matrix'
        #set $groups = $kind
        @GROUPS@
    #end if
    #if $network or $listed_network
        --network
        @NETWORK@
    #end if
    $more.ignore_case
    #if $keep_measured
        --keep-measured
    #end if
    #if $more.explain_input and not $sweeping
        --explain-input > how_read.txt
    #end if
    #if $sweeping
        --sweep --quiet --output sweep.tsv &&
    #elif $kind.layout == 'wide'
        --outdir profiles --summary summary.yaml
    #else
        --output profile.tsv --summary summary.yaml
    #end if
#end for
    ]]></command>
    <inputs>
        <param name="data" type="data" format="@TABLES@" optional="true" label="Expression data"
               help="A result of DESeq2, limma, edgeR or GEO2R, a table of log ratios, or a matrix. Choose this, or the counts below."/>
        <expand macro="per_sample"/>
        <conditional name="kind">
            <param name="layout" type="select" label="This is">
                <option value="auto" selected="true">one comparison: find the columns for me</option>
                <option value="columns">one comparison: I will pick the columns</option>
                <option value="wide">several comparisons: make a collection</option>
                <option value="matrix">a matrix of read counts or intensities, with a column for each sample</option>
            </param>
            <when value="auto"/>
            <when value="columns">
                <param argument="--id-column" type="data_column" data_ref="data" use_header_names="true" optional="false"
                       label="Gene names"/>
                <param argument="--lfc-column" type="data_column" data_ref="data" use_header_names="true" optional="false"
                       label="Log2 fold change"/>
                <param argument="--padj-column" type="data_column" data_ref="data" use_header_names="true" optional="true"
                       label="Adjusted p" help="Without one, the fold change alone decides"/>
            </when>
            <when value="wide"/>
            <when value="matrix">
                <expand macro="groups"/>
            </when>
        </conditional>
        <expand macro="thresholds"/>
        <param argument="--keep-measured" type="boolean" checked="false" label="Also list the genes that did not pass, and each gene's value"
               help="Recommended for 'signcore agreement', 'regulators' and 'report', which then go by the whole table"/>
        <expand macro="network" help="Not needed here. With one, genes are counted in it, and the gene names above lead to its names."/>
        <section name="more" title="Advanced options" expanded="false">
            <expand macro="sweep"/>
            <expand macro="explain_input"/>
            <expand macro="table_options"/>
            <expand macro="ignore_case"/>
        </section>
        <expand macro="reading"/>
    </inputs>
    <outputs>
        <!-- The main result comes last, since the next form preselects the newest dataset. -->
        <expand macro="summary"/>
        <expand macro="how_read">
            <filter>more['explain_input']</filter>
        </expand>
        <expand macro="table" name="sweep" label="thresholds" columns="profile,min_lfc,max_padj,up,down,in_network">
            <filter>more['sweep']</filter>
        </expand>
        <data name="profile" format="tabular" from_work_dir="profile.tsv" label="Profile of ${data.name if $data else 'read counts'}">
            <filter>kind['layout'] != 'wide'</filter>
            <actions>
                <conditional name="keep_measured">
                    <when value="true">
                        <action name="column_names" type="metadata" default="node,sign,value"/>
                    </when>
                    <when value="false">
                        <action name="column_names" type="metadata" default="node,sign"/>
                    </when>
                </conditional>
            </actions>
        </data>
        <collection name="profiles" type="list" label="Profiles of ${data.name if $data else 'read counts'}">
            <discover_datasets pattern="(?P&lt;designation&gt;.+)\.tsv" directory="profiles" format="tabular"/>
            <filter>kind['layout'] == 'wide'</filter>
        </collection>
    </outputs>
    <tests>
        <test expect_num_outputs="3">
            <param name="data" value="galaxy_deseq2.tabular" ftype="tabular"/>
            <param name="network" value="network.csv" ftype="csv"/>
            <section name="more">
                <param name="sweep" value="true"/>
            </section>
            <output name="profile" file="treated.tsv"/>
            <expand macro="has" name="sweep" text="2&#009;0.05&#009;3&#009;1&#009;3"/>
            <expand macro="has" name="summary" text="in_network: 10"/>
        </test>
        <test expect_num_outputs="2">
            <param name="data" value="galaxy_edger.tabular" ftype="tabular"/>
            <param name="id_map" value="id_map.tsv"/>
            <section name="more">
                <param name="gene_table" value="gene_info.tsv"/>
            </section>
            <expand macro="has" name="profile" text="NEW1&#009;+"/>
        </test>
        <test expect_num_outputs="2">
            <param name="data" value="galaxy_limma.tabular" ftype="tabular"/>
            <output name="profile" file="treated.tsv"/>
        </test>
        <test expect_num_outputs="2">
            <param name="data" value="deseq2.csv" ftype="csv"/>
            <param name="keep_measured" value="true"/>
            <output name="profile">
                <metadata name="column_names" value="node,sign,value"/>
                <assert_contents>
                    <has_line line="node&#009;sign&#009;value&#009;volcano_x&#009;volcano_y"/>
                </assert_contents>
            </output>
        </test>
        <test expect_num_outputs="2">
            <param name="data" value="deseq2.csv" ftype="csv"/>
            <conditional name="kind">
                <param name="layout" value="columns"/>
                <param name="id_column" value="1"/>
                <param name="lfc_column" value="3"/>
            </conditional>
            <output name="profile" file="treated.tsv"/>
            <expand macro="says" text="p from no column"/>
        </test>
        <test expect_num_outputs="2">
            <param name="data" value="ratios.tsv"/>
            <conditional name="kind">
                <param name="layout" value="wide"/>
            </conditional>
            <output_collection name="profiles" type="list" count="2">
                <element name="late" file="treated.tsv"/>
            </output_collection>
        </test>
        <test expect_num_outputs="2">
            <param name="data" value="matrix.tsv"/>
            <conditional name="kind">
                <param name="layout" value="matrix"/>
                <param name="control" value="treatment"/>
                <param name="treatment" value="control"/>
                <param name="samplesheet" value="paired_samples.tsv"/>
                <param name="pair_by" value="batch"/>
            </conditional>
            <section name="more">
                <param name="reverse" value="true"/>
            </section>
            <output name="profile" file="treated.tsv"/>
            <expand macro="has" name="summary" text="paired_by: batch"/>
        </test>
        <test expect_num_outputs="3">
            <param name="data" value="cells.tsv"/>
            <conditional name="kind">
                <param name="layout" value="wide"/>
            </conditional>
            <param name="keep_measured" value="true"/>
            <section name="more">
                <param name="explain_input" value="true"/>
                <param name="unchanged" value="0.2"/>
                <repeat name="contrasts">
                    <param name="contrast" value="drug A"/>
                </repeat>
                <repeat name="contrasts">
                    <param name="contrast" value="drug B"/>
                </repeat>
            </section>
            <output_collection name="profiles" type="list" count="2">
                <element name="drug A">
                    <assert_contents>
                        <has_text text="&#009;0"/>
                    </assert_contents>
                </element>
            </output_collection>
            <expand macro="has" name="how_read" text="log2FoldChange"/>
        </test>
        <test expect_num_outputs="2">
            <expand macro="counted"/>
            <output name="profile" file="treated.tsv"/>
        </test>
        <test expect_num_outputs="2">
            <param name="data" value="deseq2.csv" ftype="csv"/>
            <section name="more">
                <repeat name="stat_columns">
                    <param name="stat_column" value="log2FoldChange"/>
                </repeat>
                <param name="counts" value="no"/>
                <param name="normalise" value="quantile"/>
            </section>
            <output name="summary">
                <assert_contents>
                    <has_text text="normalise: quantile"/>
                    <has_text text="counts: 'no'"/>
                    <has_text_matching expression="stat_column:\s+- log2FoldChange"/>
                </assert_contents>
            </output>
        </test>
        <test expect_failure="true" expect_exit_code="2">
            <param name="data" value="matrix.tsv"/>
            <conditional name="kind">
                <param name="layout" value="matrix"/>
                <param name="control" value="it's $(echo ctrl) `id`"/>
                <param name="treatment" value="drug"/>
            </conditional>
            <expand macro="says" text="no sample matches &quot;it's $(echo ctrl) `id`&quot;"/>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Gives the sign + or - to each gene that passes both thresholds. The other signcore tools compare this *profile*
with a network.

@PICTURE_STEPS@

**Example**

::

    gene   log2FoldChange  padj              node  sign
    ume6    1.9            0.001      ->     ino2  -
    ino2   -2.1            0.0004            ume6  +
    reb1    0.2            0.71

reb1 is left out. That means *unobserved*, not unchanged.

**What it reads**

- The results of Galaxy's DESeq2, edgeR and limma tools as they come, and such tables from R, GEO2R or Excel.
  The job's info says which columns were used.
- Microarray matrices, GEO series matrices and GDS files. They are compared with limma's moderated t-test.
- Read counts, as a matrix or as a file for each sample. They are tested as limma-voom does.
    ]]></help>
    <expand macro="citations"/>
</tool>
