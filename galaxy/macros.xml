<macros>
    <import>pictures.xml</import>
    <token name="@TOOL_VERSION@">0.4.0</token>
    <token name="@VERSION_SUFFIX@">0</token>
    <token name="@PROFILE@">24.2</token>
    <!-- Galaxy never sniffs SIF, and `tabular` alone does not offer `tsv` or `csv` datasets. -->
    <token name="@TABLES@">tabular,tsv,csv,txt,xlsx</token>
    <token name="@ID_MAPS@">tabular,tsv,csv,txt,xlsx,gtf,gff,gff3</token>
    <token name="@NETWORKS@">sif,tabular,tsv,csv,txt,xml,xlsx,json,cytoscapejson,xgmml,sbml</token>

    <xml name="header" tokens="operation">
        <edam_topics>
            <edam_topic>topic_0602</edam_topic>
            <edam_topic>topic_0203</edam_topic>
        </edam_topics>
        <edam_operations>
            <edam_operation>@OPERATION@</edam_operation>
        </edam_operations>
        <requirements>
            <requirement type="package" version="@TOOL_VERSION@">signcore</requirement>
        </requirements>
        <version_command>signcore --version</version_command>
    </xml>
    <xml name="citations">
        <citations>
            <citation type="doi">10.1017/S1471068410000554</citation>
        </citations>
    </xml>

    <!-- Commands. Whatever a user typed or named goes through $text. Datasets are linked under their own names,
         so that messages and reports show those and not the server's paths. -->
    <token name="@HELPERS@"><![CDATA[
#import os.path
#import re
#import shlex
#set $text = lambda value: shlex.quote(str(value))
#set $title = lambda one: str(one.unsanitized.name if str(one.element_identifier) == str(one.name) else one.element_identifier)
#set $file_name = lambda name: re.sub('[/\x00-\x1f]', '_', name).lstrip('.').encode()[:200].decode(errors='ignore') or 'data'
#set $link = lambda role, name: "'%s/%s'" % (role, re.sub('[^A-Za-z0-9_.-]+', '_', name).strip('.')[:100] or 'data')
    ]]></token>
    <!-- What the data manager fetched is read as get:NAME, so that the page gives its version, licence and citation.
         Its folder is linked into a cache of the job's own. That is the mirror too, so the job cannot download. -->
    <token name="@LINK_ENTRY@"><![CDATA[
#set $path = str($entry.fields.path)
if [ ! -r $text($path) ]; then
    echo $text('This job cannot read the file of %s. Tell an administrator of this Galaxy.' % $entry.fields.name) >&2; exit 2;
fi &&
#if str($entry.fields.get_name) in ('', '-')
    #set $entry_file = $link($role, str($entry.fields.name))
    mkdir $text($role) && ln -s $text($path) $entry_file &&
#else
    #set $entry_file = $text('get:%s' % $entry.fields.get_name)
    mkdir -p listed && ln -s $text(os.path.dirname($path))/* listed && export SIGNCORE_DATA=listed SIGNCORE_MIRROR=listed &&
#end if
    ]]></token>
    <token name="@LINK_NETWORK@"><![CDATA[
#set $network_file = ''
#if $network and $listed_network
    echo 'Two networks were chosen. Choose one from the list or one from your history, and clear the other field.' >&2 && exit 2 &&
#elif $network
    #set $network_file = $link('network', $title($network))
    mkdir network && ln -s '$network' $network_file &&
#elif $listed_network
    #set $entry, $role = $listed_network, 'network'
    @LINK_ENTRY@
    #set $network_file = $entry_file
#else
    echo 'No network was chosen. Choose one from the list or one from your history. If the list is empty, upload one, or fetch one with signcore get.' >&2 && exit 2 &&
#end if
    ]]></token>
    <token name="@LINK_GENES@"><![CDATA[
#if $listed_genes
    #set $entry, $role = $listed_genes, 'genes'
    @LINK_ENTRY@
    #set $genes_file = $entry_file
#end if
    ]]></token>
    <token name="@ID_MAP_FLAGS@"><![CDATA[
#for $table in ($id_map, $gene_table)
    #if $table
        --id-map '$table'
    #end if
#end for
#if $listed_genes
    --id-map $genes_file
#end if
    ]]></token>
    <token name="@LINK_PROFILE@"><![CDATA[
mkdir profile && ln -s '$profile' $link('profile', $title($profile)) &&
    ]]></token>
    <token name="@LINK_PROFILES@"><![CDATA[
#for $number, $one in enumerate($chosen)
    mkdir 'profile$number' && ln -s '$one' $link('profile%d' % $number, $title($one)) &&
#end for
    ]]></token>
    <token name="@NETWORK@"><![CDATA[
$network_file
--guess-inputs '$reading.guess_inputs' --undirected '$reading.undirected'
--complexes '$reading.complexes' --default-signs '$reading.default_signs'
#if $reading.inputs
    --inputs '$reading.inputs'
#end if
#if $reading.network_columns
    --network-columns=$text($reading.network_columns)
#end if
#if $reading.network_sheet
    --network-sheet=$text($reading.network_sheet)
#end if
#for $word in $reading.relations
    --relation=$text('%s=%s' % ($word.relation, $word.meaning))
#end for
    ]]></token>
    <token name="@READ_PROFILE@"><![CDATA[
$reading.ignore_case
#if $reading.sheet
    --sheet=$text($reading.sheet)
#end if
    ]]></token>
    <token name="@ONE_PROFILE@"><![CDATA[
$link('profile', $title($profile)) --name=$text($title($profile))
@READ_PROFILE@
    ]]></token>
    <token name="@PROFILES@"><![CDATA[
@NAMED@
@READ_PROFILE@
    ]]></token>
    <token name="@NAMED@"><![CDATA[
#set $titles = list(map(title, $chosen))
#for $number, $name in enumerate($titles)
    $link('profile%d' % $number, $name)
    --name=$text($name if $name not in $titles[:$number] else '%s (%d)' % ($name, $number + 1))
#end for
    ]]></token>
    <token name="@STATES@"><![CDATA[
--states '$model.states'
#if $model.founded
    --founded
#end if
    ]]></token>
    <token name="@THRESHOLDS@"><![CDATA[
--min-lfc '$min_lfc' --max-padj '$max_padj'
--scale '$more.scale' --multi-gene '$more.multi_gene' --disagree '$more.disagree'
#set $gene_table = $more.gene_table
@ID_MAP_FLAGS@
#if $more.reverse
    --reverse
#end if
#if $more.cell_line
    --cell-line=$text($more.cell_line)
#end if
#if str($more.unchanged)
    --unchanged '$more.unchanged'
#end if
#if $more.weak
    --weak
#end if
--counts '$more.counts' --normalise '$more.normalise'
#for $one in $more.stat_columns
    #if $one.stat_column
        --stat-column=$text($one.stat_column)
    #end if
#end for
#if $more.symbol_column
    --symbol-column=$text($more.symbol_column)
#end if
#if $more.contrast_column
    --contrast-column=$text($more.contrast_column)
#end if
#for $one in $more.contrasts
    --contrast=$text($one.contrast)
#end for
#if $more.direction_column
    --direction-column=$text($more.direction_column)
#end if
#if $more.sheet
    --sheet=$text($more.sheet)
#end if
    ]]></token>
    <token name="@LINK_DATA@"><![CDATA[
#set $chosen = list(filter(None, $data))
@LINK_NETWORK@
@LINK_GENES@
@LINK_PROFILES@
    ]]></token>
    <!-- One folder, with a subfolder for each group. The ending keeps a sample called x.log from passing for a log.
         Names stay whole, since they may pair the samples. Repeated ones are numbered across the groups, so that no number does. -->
    <token name="@LINK_COUNTS@"><![CDATA[
#set $has_counts = bool($per_sample.control_counts or $per_sample.treated_counts)
#if $has_counts == bool($data)
    echo 'Choose either expression data, or read counts with a file for each sample, and clear the other fields.' >&2 && exit 2 &&
#elif $has_counts and not ($per_sample.control_counts and $per_sample.treated_counts)
    echo 'Choose the counts of both groups: the control samples and the treated ones.' >&2 && exit 2 &&
#elif $has_counts
    #set $taken = []
    #for $group, $samples in (('counts/control', $per_sample.control_counts), ('counts/treatment', $per_sample.treated_counts))
        mkdir -p $text($group) &&
        #for $one in $samples
            #set $sample_file = $group + '/' + $file_name($title($one)) + '.tsv'
            #while $sample_file in $taken
                #set $sample_file = $sample_file[:-4] + '_%d.tsv' % (len($taken) + 1)
            #end while
            #silent $taken.append($sample_file)
            ln -s '$one' $text($sample_file) &&
        #end for
    #end for
#end if
    ]]></token>
    <token name="@COUNTS@">counts --name='treated vs control'</token>
    <token name="@GROUPS@"><![CDATA[
#if $groups.control
    --control=$text($groups.control)
#end if
#if $groups.treatment
    --treatment=$text($groups.treatment)
#end if
#if $groups.samplesheet
    --samplesheet '$groups.samplesheet'
#end if
#if $groups.group_column
    --group-column=$text($groups.group_column)
#end if
#if $groups.pair_by
    --pair-by=$text($groups.pair_by)
#end if
    ]]></token>
    <token name="@COUNTED_GROUPS@">--control='control/*' --treatment='treatment/*'</token>
    <!-- The page words its advice with the labels in this file. -->
    <token name="@FORM@"><![CDATA[export SIGNCORE_GALAXY_FORM='$__tool_directory__/macros.xml' &&]]></token>
    <token name="@FIGURE_FORMATS@"><![CDATA[
#if $figure_format
    #for $format in ['png'] + str($figure_format).split(',')
        --figure-format '$format'
    #end for
#end if
    ]]></token>
    <token name="@REFERENCES@"><![CDATA[
#if $references
    --references '$references'
#end if
    ]]></token>
    <token name="@DATA@"><![CDATA[
@NETWORK@
@NAMED@
#if not $chosen
    @COUNTS@
#end if
$reading.ignore_case
@THRESHOLDS@
#if $more.id_column
    --id-column=$text($more.id_column)
#end if
#if $more.lfc_column
    --lfc-column=$text($more.lfc_column)
#end if
#if $more.padj_column
    --padj-column=$text($more.padj_column)
#end if
#set $groups = $more
@GROUPS@
    ]]></token>

    <!-- Inputs -->
    <xml name="free_text">
        <!-- The command quotes the value, so no character needs to be replaced. -->
        <sanitizer sanitize="false"/>
        <validator type="regex" message="Use one line of at most 500 characters">^[^\n\r]{0,500}$</validator>
    </xml>
    <xml name="listed" tokens="name,table,label,help">
        <param name="@NAME@" type="select" optional="true" label="@LABEL@" help="@HELP@">
            <options from_data_table="@TABLE@">
                <filter type="unique_value" column="0"/>
                <filter type="sort_by" column="1"/>
            </options>
        </param>
    </xml>
    <!-- Two optional fields, and no conditional: that would move `network`, to which saved workflows connect. -->
    <xml name="network" token_help="One network is needed: choose it here or in the next field.">
        <expand macro="listed" name="listed_network" table="signcore_networks" label="Network from this server's list"
                help="@HELP@ If the list is empty, upload one, or fetch one with 'signcore get'."/>
        <param name="network" type="data" format="@NETWORKS@" optional="true" label="Or a network from your history"
               help="SIF, or a file from CollecTRI, DoRothEA, OmniPath, TRRUST, SIGNOR, RegulonDB, KEGG (KGML), Cytoscape, BioQuali or iggy"/>
    </xml>
    <xml name="profile">
        <param name="profile" type="data" format="@TABLES@" label="Profile"
               help="The genes that went up or down: the result of 'signcore profile', or a BioQuali .obs file"/>
    </xml>
    <!-- An optional dataset starts out unselected, and a forgotten profile would read as "consistent". -->
    <xml name="against">
        <conditional name="against">
            <param name="data" type="select" label="Test the network">
                <option value="profile" selected="true">against observed signs</option>
                <option value="none">against itself, with no data</option>
            </param>
            <when value="profile">
                <yield/>
            </when>
            <when value="none"/>
        </conditional>
    </xml>
    <xml name="mics">
        <param name="mics" type="data" format="tabular,tsv,txt" label="MICs"
               help="The MICs or the families from 'signcore mics', for this network and profile"/>
    </xml>
    <xml name="ignore_case">
        <param argument="--ignore-case" type="boolean" truevalue="--ignore-case" falsevalue="" checked="false"
               label="Match gene names in any letter case" help="For mouse data (Myc) against a human network (MYC)"/>
    </xml>
    <xml name="reading">
        <section name="reading" title="Inputs and network options" expanded="false">
            <param argument="--guess-inputs" type="select" label="Genes that need no explanation (inputs)"
                   help="Inputs are controlled from outside the network. Use the same choice in every step.">
                <option value="no-other-regulator" selected="true">Those that no other gene regulates</option>
                <option value="no-regulator">Those that nothing regulates, not even themselves</option>
                <option value="none">Only those that I list</option>
            </param>
            <param argument="--inputs" type="data" format="txt,tabular" optional="true" label="More inputs"
                   help="One gene a line"/>
            <yield/>
            <param argument="--complexes" type="select" label="A complex, such as NFKB">
                <option value="keep" selected="true">stays one node</option>
                <option value="expand">gives its edges to each of its parts</option>
            </param>
            <param argument="--default-signs" type="select" label="An edge of CollecTRI that activates only by default">
                <option value="keep" selected="true">activates</option>
                <option value="unknown">has an unknown sign</option>
            </param>
            <param argument="--undirected" type="select" label="An edge with no direction, such as binding">
                <option value="drop" selected="true">is left out</option>
                <option value="as-listed">is read from left to right</option>
            </param>
            <param argument="--network-columns" type="text" value="" optional="true"
                   label="The network's columns of source, sign and target"
                   help="Such as 1,3,2. Leave this empty unless they are not found.">
                <expand macro="free_text"/>
            </param>
            <expand macro="text" argument="--network-sheet" label="The network's sheet, if it is an Excel workbook"/>
            <repeat name="relations" title="Relation word" help="For words in the network that signcore does not know">
                <param argument="--relation" type="text" label="Word">
                    <expand macro="free_text"/>
                </param>
                <param name="meaning" type="select" label="It means">
                    <option value="+">activates</option>
                    <option value="-">inhibits</option>
                    <option value="?">unknown sign</option>
                    <option value="drop">leave these edges out</option>
                </param>
            </repeat>
        </section>
    </xml>
    <xml name="reading_with_profile">
        <expand macro="reading">
            <expand macro="ignore_case"/>
            <expand macro="text" argument="--sheet" label="The profile's sheet, if it is an Excel workbook"/>
        </expand>
    </xml>
    <xml name="text" tokens="argument,label" token_help="">
        <param argument="@ARGUMENT@" type="text" value="" optional="true" label="@LABEL@" help="@HELP@">
            <expand macro="free_text"/>
        </param>
    </xml>
    <xml name="listed_genes" tokens="help">
        <expand macro="listed" name="listed_genes" table="signcore_genes" label="Gene names from this server's list" help="@HELP@"/>
    </xml>
    <xml name="gene_table">
        <param name="gene_table" type="data" format="@TABLES@" optional="true" label="Gene names from your history"
               help="NCBI's gene_info or HGNC's table, in place of one from the list. It applies after the table of ids. (--id-map)"/>
    </xml>
    <xml name="groups">
        <expand macro="text" argument="--control" label="Control samples"
                help="Of a matrix: names with commas between, a word from their titles, a GEO subset, or a group of the sample sheet"/>
        <expand macro="text" argument="--treatment" label="Treated samples" help="Up means higher in these"/>
        <param argument="--samplesheet" type="data" format="@TABLES@" optional="true" label="Sample sheet"
               help="A table with the columns 'sample' and 'group', or GEO's series matrix for the counts of that series"/>
        <expand macro="text" argument="--group-column" label="The sample sheet's column of groups" help="If it has another heading"/>
        <expand macro="text" argument="--pair-by" label="Test within pairs or batches of"
                help="A column of the sample sheet, a characteristic of GEO's samples, or the word title"/>
    </xml>
    <xml name="per_sample">
        <section name="per_sample" title="Or read counts, with a file for each sample" expanded="true">
            <param name="control_counts" type="data" format="@TABLES@" multiple="true" optional="true" label="Counts of the control samples"
                   help="Datasets or a collection, from featureCounts, HTSeq, STAR, Salmon or RSEM"/>
            <param name="treated_counts" type="data" format="@TABLES@" multiple="true" optional="true" label="Counts of the treated samples"
                   help="Up means higher in these. If you also name samples, or give a sample sheet with groups, those choose the groups from all these files."/>
        </section>
    </xml>
    <xml name="figure_format">
        <param argument="--figure-format" type="select" multiple="true" optional="true" label="Also write the pictures as" help="PNG is always written">
            <option value="svg">SVG</option>
            <option value="pdf">PDF</option>
        </param>
    </xml>
    <xml name="references">
        <param argument="--references" type="data" format="tabular,tsv" optional="true" label="References of the edges"
               help="From 'signcore network', for its SIF. A network in its original form brings its own."/>
    </xml>
    <xml name="sweep">
        <param argument="--sweep" type="boolean" checked="false" label="Also count genes over a grid of thresholds"
               help="This helps to choose them"/>
    </xml>
    <xml name="merge_case">
        <param argument="--merge-case" type="boolean" truevalue="--merge-case" falsevalue="" checked="false"
               label="Join names that differ only in letter case" help="RegulonDB writes the protein AcrR and its gene acrR"/>
    </xml>
    <xml name="thresholds">
        <expand macro="listed_genes" help="Choose your species if the data have Ensembl or Entrez ids, or older or newer symbols than the network. This is what a job's messages mean by --id-map get:genes-human."/>
        <param argument="--id-map" type="data" format="@ID_MAPS@" optional="true" label="Table from ids to gene symbols"
               help="For probe ids, or ids that the list does not cover: a GEO platform's annotation, a GTF file, or two columns"/>
        <param argument="--min-lfc" type="float" value="1" min="0" label="Least log2 fold change, up or down" help="1 is twofold"/>
        <param argument="--max-padj" type="float" value="0.05" min="0" max="1" label="Largest adjusted p"/>
    </xml>
    <xml name="table_options">
        <param argument="--reverse" type="boolean" checked="false" label="Turn each comparison round"
               help="Up becomes down. For a table of control over treatment."/>
        <repeat name="contrasts" title="Comparison" help="Of a table with several, read only these">
            <param argument="--contrast" type="text" label="Name">
                <expand macro="free_text"/>
            </param>
        </repeat>
        <expand macro="text" argument="--contrast-column" label="The column that names each row's comparison"
                help="Leave this empty unless it is not found"/>
        <expand macro="text" argument="--direction-column" label="The column that says up or down"
                help="For fold changes that have no sign"/>
        <expand macro="text" argument="--symbol-column" label="The column of gene symbols"/>
        <repeat name="stat_columns" title="Test statistic" help="One for each comparison, if it is not found">
            <expand macro="text" argument="--stat-column" label="The column of a test statistic"
                    help="Such as t. With no fold change or p, it is taken for a z."/>
        </repeat>
        <param argument="--counts" type="select" label="A matrix holds read counts" help="Those are tested as limma-voom does">
            <option value="auto" selected="true">if they look so</option>
            <option value="yes">yes</option>
            <option value="no">no</option>
        </param>
        <param argument="--normalise" type="select" label="Normalise the arrays" help="For arrays that were deposited as they came">
            <option value="none" selected="true">no</option>
            <option value="quantile">by quantiles</option>
        </param>
        <param argument="--unchanged" type="float" min="0" optional="true" label="Largest log2 fold change of an unchanged gene"
               help="For three states. Such genes get the sign 0."/>
        <param argument="--weak" type="boolean" checked="false" label="Mark the other genes that did not pass as 'not up' or 'not down'"
               help="For three states"/>
        <param argument="--multi-gene" type="select" label="A probe that measures several genes">
            <option value="drop" selected="true">is left out</option>
            <option value="first">counts for the first of them</option>
            <option value="all">counts for all of them</option>
        </param>
        <param argument="--disagree" type="select" label="A gene whose probes disagree">
            <option value="drop" selected="true">is left unobserved</option>
            <option value="majority">follows most of them</option>
            <option value="lowest-p">follows the one with the lowest p</option>
            <option value="largest-change">follows the one that changed most</option>
        </param>
        <param argument="--scale" type="select" label="The values are">
            <option value="auto" selected="true">to be recognised</option>
            <option value="log2">log2 already</option>
            <option value="log10">log10</option>
            <option value="ln">natural logarithms</option>
            <option value="linear">not logarithms</option>
        </param>
        <expand macro="text" argument="--sheet" label="Sheet of an Excel workbook" help="* reads each sheet"/>
        <expand macro="text" argument="--cell-line" label="Cell line of a MIDAS file with several"/>
        <expand macro="gene_table"/>
    </xml>
    <xml name="data_field" token_label="Expression data" token_optional="false"
         token_help="Galaxy fills in the newest dataset: remove it if it is not your table.">
        <param name="data" type="data" format="@TABLES@" multiple="true" optional="@OPTIONAL@" label="@LABEL@"
               help="Results of DESeq2, limma, edgeR or GEO2R, a matrix of counts or intensities, or ready profiles. A table may hold several comparisons. @HELP@"/>
    </xml>
    <xml name="data" token_label="Expression data">
        <expand macro="data_field" label="@LABEL@"/>
        <expand macro="data_options">
            <yield/>
        </expand>
    </xml>
    <xml name="data_options">
        <expand macro="network"/>
        <expand macro="thresholds"/>
        <yield/>
        <section name="more" title="How to read the data" expanded="false">
            <expand macro="text" argument="--id-column" label="The column of gene names"
                    help="By heading or by number. Leave the columns empty unless they are not found."/>
            <expand macro="text" argument="--lfc-column" label="The column of fold changes"/>
            <expand macro="text" argument="--padj-column" label="The column of adjusted p"/>
            <expand macro="groups"/>
            <expand macro="table_options"/>
        </section>
        <expand macro="reading">
            <expand macro="ignore_case"/>
        </expand>
    </xml>
    <xml name="model">
        <section name="model" title="Unchanged genes and loops" expanded="false">
            <param argument="--states" type="select" label="A gene can go" help="Use the same choices in every step">
                <option value="2" selected="true">up or down</option>
                <option value="3">up or down, or stay unchanged (three states)</option>
            </param>
            <param argument="--founded" type="boolean" checked="false" label="Every change must trace back to an input"
                   help="Then no loop can explain itself"/>
        </section>
    </xml>
    <xml name="explain_input">
        <param argument="--explain-input" type="boolean" checked="false" label="Also show how the file was read"/>
    </xml>
    <xml name="use" token_label="Judge regulators and agreement by">
        <param argument="--use" type="select" label="@LABEL@"
               help="Values are the test statistics or fold changes of all genes, from a whole table">
            <option value="auto" selected="true">values if the unchanged genes have them too, else signs</option>
            <option value="values">values</option>
            <option value="signs">the signs of the genes that pass the thresholds</option>
        </param>
    </xml>
    <xml name="wrong_share">
        <param argument="--wrong-share" type="float" value="0.01" min="0.0001" max="0.45" label="Share of the network's signs that you take to be wrong"
               help="The audit starts from this, and strong data can raise it"/>
    </xml>
    <xml name="seed">
        <param argument="--seed" type="integer" value="0" min="0" label="Seed of the random numbers"/>
    </xml>
    <xml name="shuffles">
        <param argument="--shuffles" type="integer" value="999" min="99" max="99999" label="Shuffles for the test of agreement"/>
        <expand macro="seed"/>
    </xml>
    <xml name="max_size">
        <param argument="--max-size" type="integer" min="1" optional="true" label="Largest number of genes in a MIC"
               help="Leave this empty at first. For thousands of observed genes, 6 is a good choice."/>
    </xml>
    <xml name="max_rows">
        <param argument="--max-rows" type="integer" value="2000000" min="1" max="10000000" label="Most rows of MICs to write"/>
    </xml>
    <xml name="max_work">
        <param argument="--max-work" type="integer" min="1" optional="true" label="Most steps of the search for MICs"
               help="Empty means 3,000,000, or no bound if you give a largest number of genes"/>
    </xml>
    <xml name="time_limit">
        <param argument="--time-limit" type="integer" value="60" min="1" max="3600" label="Time limit in seconds"
               help="When it is reached, the job ends well and says what it could not finish"/>
    </xml>
    <xml name="overlap">
        <param argument="--overlap" type="select" label="Join MICs into one region when they share">
            <option value="context" selected="true">a gene or a regulator</option>
            <option value="members">a gene</option>
        </param>
    </xml>
    <xml name="by">
        <param argument="--by" type="select" display="radio" label="What a repair may change">
            <option value="inputs" selected="true">Treat genes as controlled from outside</option>
            <option value="observations">Flip measured signs</option>
            <option value="edges">Flip the signs of edges</option>
            <option value="new-edges">Give genes one more regulator</option>
        </param>
    </xml>

    <!-- Outputs -->
    <xml name="table" tokens="name,label,columns">
        <data name="@NAME@" format="tabular" from_work_dir="@NAME@.tsv" label="${tool.name} on ${on_string}: @LABEL@">
            <yield/>
            <actions>
                <action name="column_names" type="metadata" default="@COLUMNS@"/>
            </actions>
        </data>
    </xml>
    <xml name="regulators_table">
        <expand macro="table" name="regulators" label="regulators"
                columns="profile,rank,regulator,sign,score,q,targets,agree,disagree,observed,mrna,agreeing,disagreeing,echo_of"/>
    </xml>
    <xml name="comparison_table">
        <expand macro="table" name="comparison" label="comparison"
                columns="profile,verdict,observed,in_network,mics,families,regions,complete,complete_up_to_size,top_suspect,repair_size,predicted,agreement_p,top_regulator,top_regulator_sign,top_regulator_q,too_little_to_tell,groups_hardly_differ"/>
    </xml>
    <xml name="drawings">
        <collection name="drawings" type="list" label="${tool.name} on ${on_string}: SVG and PDF pictures">
            <discover_datasets pattern="(?P&lt;designation&gt;.+\.(?P&lt;ext&gt;svg|pdf))$" directory="figures"/>
            <filter>figure_format</filter>
        </collection>
    </xml>
    <xml name="how_read">
        <data name="how_read" format="txt" from_work_dir="how_read.txt" label="${tool.name} on ${on_string}: how it was read">
            <yield/>
        </data>
    </xml>
    <xml name="summary">
        <data name="summary" format="yaml" from_work_dir="summary.yaml" label="${tool.name} on ${on_string}: summary"/>
    </xml>

    <!-- Tests -->
    <xml name="toy">
        <param name="network" value="network.sif" ftype="tabular"/>
        <param name="profile" value="treated.tsv" ftype="tsv"/>
    </xml>
    <xml name="toy_against">
        <param name="network" value="network.sif" ftype="tabular"/>
        <conditional name="against">
            <param name="profile" value="treated.tsv" ftype="tsv"/>
        </conditional>
    </xml>
    <xml name="made_up">
        <param name="data" value="cells.tsv"/>
        <param name="network" value="cells.sif"/>
    </xml>
    <xml name="counted">
        <section name="per_sample">
            <param name="control_counts" value="per_sample/calm_1.tabular,per_sample/calm_2.tabular" ftype="tabular"/>
            <param name="treated_counts" value="per_sample/hot_1.tabular,per_sample/hot_2.tabular" ftype="tabular"/>
        </section>
    </xml>
    <xml name="three_states">
        <section name="model">
            <param name="states" value="3"/>
            <param name="founded" value="true"/>
        </section>
    </xml>
    <xml name="alone">
        <conditional name="against">
            <param name="data" value="none"/>
        </conditional>
    </xml>
    <xml name="has" tokens="name,text">
        <output name="@NAME@">
            <assert_contents>
                <has_text text="@TEXT@"/>
            </assert_contents>
        </output>
    </xml>
    <xml name="says" tokens="text">
        <assert_stderr>
            <has_text text="@TEXT@"/>
        </assert_stderr>
    </xml>

    <!-- Help -->
    <token name="@IF_SOURCE@"><![CDATA[
**If the page looks like source code or has no pictures**, this server does not show HTML from this tool.
Download the page and open it in your browser: it needs no network. An administrator can allow it under
*Admin, Manage Allowlist*. The PNG pictures always show.
    ]]></token>
    <token name="@MODEL@"><![CDATA[
A gene is *explained* when at least one of its regulators pushes it the way it went: an activator that went the
same way, or a repressor that went the other way. Genes that are not in the profile may have gone either way.
    ]]></token>
</macros>
