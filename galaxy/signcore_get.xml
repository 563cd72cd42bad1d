<tool id="signcore_get" name="signcore get" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>fetches expression data from GEO, or a network</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="header" operation="operation_2422"/>
    <command detect_errors="exit_code"><![CDATA[
#set $annotated = $with_annotation and 'GSE' in str($accession).upper()
SIGNCORE_DATA=cache signcore get '$accession' --output fetched --summary summary.yaml
#if $annotated
    --annotation platform
#end if
> /dev/null &&
## The host's files may be packed, and Galaxy's text datasets are not.
#if $annotated
    gzip -cdf < platform > annotation.txt &&
#end if
gzip -cdf < fetched > fetched.txt
    ]]></command>
    <inputs>
        <param name="accession" type="text" value="" optional="false" label="GEO accession, or the name of a network"
               help="A series (GSE20986), a DataSet (GDS507), a platform (GPL570), or a name such as collectri">
            <option value="collectri"/>
            <option value="collectri-mouse"/>
            <option value="omnipath"/>
            <option value="yeast-guelzim"/>
            <option value="yeast-snf2"/>
            <option value="regulondb-2013"/>
            <option value="genes-human"/>
            <option value="genes-mouse"/>
            <option value="genes-rat"/>
            <option value="genes-yeast"/>
            <option value="genes-ecoli"/>
            <validator type="regex" message="Give one accession or name, with no spaces">^(get:)?[A-Za-z][A-Za-z0-9-]{1,40}$</validator>
        </param>
        <param name="with_annotation" type="boolean" checked="true" label="For a series, also fetch its platform's annotation"
               help="It names the probes' genes (--annotation)"/>
    </inputs>
    <outputs>
        <!-- The data come last, since the next form preselects the newest dataset. -->
        <data name="summary" format="yaml" from_work_dir="summary.yaml" label="${accession}: version, licence and citation"/>
        <data name="annotation" format="txt" from_work_dir="annotation.txt" label="${accession}: table from ids to gene symbols">
            <filter>with_annotation and 'GSE' in accession.upper()</filter>
        </data>
        <data name="fetched" format="txt" from_work_dir="fetched.txt" label="${accession}"/>
    </outputs>
    <tests>
        <!-- No test here may download. tests/galaxy/lists.py fetches from a mirror. -->
        <test expect_failure="true" expect_exit_code="2">
            <param name="accession" value="colectri"/>
            <expand macro="says" text="Did you mean collectri?"/>
        </test>
    </tests>
    <help><![CDATA[
**What it does**

Fetches public data into your history, with a note of their version, licence and citation.

======================================  ==================================================================
give                                    to get
======================================  ==================================================================
GSE20986                                a GEO series' matrix, and a table from its probes' ids to symbols
GDS507                                  a GEO DataSet, which names its genes itself
GPL570                                  a GEO platform's table from ids to symbols
collectri, collectri-mouse, omnipath    a human or mouse network
yeast-guelzim, regulondb-2013           a network of yeast or of E. coli
genes-human, -mouse, -rat               NCBI's gene names
genes-yeast, -ecoli                     the same
======================================  ==================================================================

**Example**

Fetch GSE20986. In *signcore run*, choose it as the expression data, and its second dataset as the table from ids to gene symbols.
Under *How to read the data*, give ``huvec`` as the control samples and ``iris`` as the treated ones. If you leave those
empty, the job's error lists the samples to choose from.

A series of RNA-seq comes with NCBI's read counts, if there are any, and its annotation is the species' table of genes.
    ]]></help>
    <expand macro="citations"/>
</tool>
