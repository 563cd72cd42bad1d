<macros>
    <import>pictures.xml</import>
    <token name="@TOOL_VERSION@">0.1.0</token>
    <token name="@VERSION_SUFFIX@">0</token>
    <token name="@PROFILE@">24.2</token>
    <!-- Galaxy never sniffs SIF, and `tabular` alone does not offer `tsv` or `csv` datasets. -->
    <token name="@TABLES@">tabular,tsv,csv,txt,xlsx</token>
    <token name="@NETWORKS@">sif,tabular,tsv,csv,txt,xml,xlsx</token>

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
#import re
#import shlex
#set $text = lambda value: shlex.quote(str(value))
#set $title = lambda one: str(one.unsanitized.name if str(one.element_identifier) == str(one.name) else one.element_identifier)
#set $link = lambda role, name: "'%s/%s'" % (role, re.sub('[^A-Za-z0-9_.-]+', '_', name).strip('.')[:100] or 'data')
    ]]></token>
    <token name="@LINK_NETWORK@"><![CDATA[
mkdir network && ln -s '$network' $link('network', $title($network)) &&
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
$link('network', $title($network))
--guess-inputs '$reading.guess_inputs'
#if $reading.inputs
    --inputs '$reading.inputs'
#end if
#if $reading.network_columns
    --network-columns=$text($reading.network_columns)
#end if
#for $word in $reading.relations
    --relation=$text('%s=%s' % ($word.relation, $word.meaning))
#end for
    ]]></token>
    <token name="@ONE_PROFILE@"><![CDATA[
$link('profile', $title($profile)) --name=$text($title($profile)) $reading.ignore_case
    ]]></token>
    <token name="@PROFILES@"><![CDATA[
#set $titles = list(map(title, $chosen))
#for $number, $name in enumerate($titles)
    $link('profile%d' % $number, $name)
    --name=$text($name if $name not in $titles[:$number] else '%s (%d)' % ($name, $number + 1))
#end for
$reading.ignore_case
    ]]></token>

    <!-- Inputs -->
    <xml name="free_text">
        <!-- The command quotes the value, so no character needs to be replaced. -->
        <sanitizer sanitize="false"/>
        <validator type="regex" message="Use one line of at most 500 characters">^[^\n\r]{0,500}$</validator>
    </xml>
    <xml name="network">
        <param name="network" type="data" format="@NETWORKS@" label="Network"
               help="SIF, or a file from CollecTRI, DoRothEA, OmniPath, TRRUST, SIGNOR, RegulonDB, KEGG (KGML), BioQuali or iggy"/>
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
               help="The result of 'signcore mics' for this network and profile"/>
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
            <param argument="--network-columns" type="text" value="" optional="true"
                   label="The network's columns of source, sign and target"
                   help="Such as 1,3,2. Leave this empty unless they are not found.">
                <expand macro="free_text"/>
            </param>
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
        </expand>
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
    <token name="@MODEL@"><![CDATA[
A gene is *explained* when at least one of its regulators pushes it the way it went: an activator that went the
same way, or a repressor that went the other way. Genes that are not in the profile may have gone either way.
    ]]></token>
</macros>
