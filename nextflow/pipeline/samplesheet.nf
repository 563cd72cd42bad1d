// Read the whole samplesheet before any task starts, so that a bad one fails at once.

include { problemWith      } from './parameters'
include { quoted ; fileName ; folderName } from '../modules/signcore/text'

// Returns [meta, data, network, id maps] for each row. Each file is a path, or the text get:NAME.
def readSamplesheet(given, rules) {
    def sheet = existing(given.input, launchDir, '--input')
    def rows = rowsOf(sheet)
    if (rows.size() < 2) {
        error("${sheet}: there are no samples. Give a header such as id,expression and a row for each sample.")
    }
    def header = checkedHeader(rows[0], sheet)
    def rowOfFolder = [:]
    return rows.drop(1).collect { row ->
        def place = "${sheet}, row ${row.number}"
        if (row.cells.drop(header.size()).any()) {
            error("${place}: there are more cells than columns. Quote the cells that hold the separator.")
        }
        def sample = sampleOf([header, row.cells].transpose().collectEntries(), given, rules, sheet.parent, place)
        def folder = folderName(sample[0].id).toUpperCase().toLowerCase()
        if (rowOfFolder[folder]) {
            error("${place}: the id '${sample[0].id}' is repeated, or would share its folder with row ${rowOfFolder[folder]}.")
        }
        rowOfFolder[folder] = row.number
        sample
    }
}

def checkedHeader(row, sheet) {
    def columns = ['id', 'expression', 'profile', 'network', 'network_sheet', 'id_map', 'gene_table', 'samplesheet'] + flagColumns()
    def header = row.cells.collect { cell -> cell.toLowerCase() }.reverse().dropWhile { cell -> !cell }.reverse()
    header.each { name ->
        if (!(name in columns) || header.count(name) > 1) {
            error("${sheet}, row ${row.number}: the column '${name}' is unknown or repeated. Use ${columns.join(', ')}.")
        }
    }
    return header
}

def sampleOf(cells, given, rules, folder, place) {
    def overall = ['comparison.tsv', 'index.html', 'recurring_suspects.tsv', 'signcore_mqc.json', 'regulators.png', 'regulators.pdf', 'regulators.svg', 'audit.png', 'audit.pdf', 'audit.svg', 'proposals.png', 'proposals.pdf', 'proposals.svg', 'audit.tsv', 'proposed_edges.tsv', 'versions.yml']
    if (!cells.id || cells.id.bytes.length > 100 || cells.id =~ /\p{Cntrl}/ || folderName(cells.id).toLowerCase() in overall) {
        error("${place}: give an id of at most 100 letters that is not the name of a result file.")
    }
    if ([cells.expression, cells.profile].findAll().size() != 1) {
        error("${place}: give either an expression table or a profile.")
    }
    if (!cells.network && !given.network) {
        error("${place}: there is no network. Pass --network, or fill in the column network.")
    }
    def network = cells.network ? fileOrName(cells.network, folder, place) : fileOrName(given.network, launchDir, '--network')
    def sheet = cells.network_sheet ?: given.network_sheet
    def data = fileOrName(cells.expression ?: cells.profile, folder, place, cells.expression as Boolean)
    def meta = [
        id: cells.id,
        folder: folderName(cells.id),
        thresholds: flagsOf(cells, given, rules, place),
        network: [
            name: (isNamed(network) ? network : (cells.network ?: given.network).toString().tokenize('/').last()) + (sheet ? ", sheet ${sheet}" : ''),
            flags: sheet ? "--network-sheet=${quoted(sheet)}".toString() : '',
        ],
        max_split: given.max_split as Integer,
        // -resume does not look into a folder.
        contents: !isNamed(data) && data.isDirectory() ? versionOf(data) : null,
    ]
    return [meta, data, network, annotationsOf(cells, given, folder, place)]
}

// The columns that stand for flags of `signcore profile`. Some have a parameter, for the rows that leave them empty.
def flagColumns() {
    return [
        'min_lfc', 'max_padj', 'scale', 'reverse', 'sheet', 'cell_line', 'control', 'treatment', 'group_column', 'pair_by', 'counts', 'normalise',
        'contrast', 'contrast_column', 'direction_column', 'id_column', 'symbol_column', 'lfc_column', 'stat_column', 'padj_column',
    ]
}

def flagsOf(cells, given, rules, place) {
    def flags = flagColumns().collect { column ->
        def rule = rules[column]
        def hasDefault = rule && (cells.expression || column != 'stat_column')
        def value = cells[column] ? cellAs(rule?.type, cells[column]) : hasDefault ? given[column] : null
        def problem = rule && value != null ? problemWith(rule, value) : null
        if (problem) {
            error("${place}: ${column} ${problem}, not '${cells[column]}'.")
        }
        def flag = "--${column.replace('_', '-')}"
        if (rule?.type == 'boolean') {
            return value.toString() == 'true' ? flag : null
        }
        value == null ? null : "${flag}=${quoted(value)}"
    }
    return flags.findAll().join(' ')
}

// Excel writes TRUE, and in some countries 0,5.
def cellAs(type, text) {
    return type == 'number' ? text.replace(',', '.') : type == 'boolean' ? text.toLowerCase() : text
}

// The modules tell a matrix's samplesheet from the id maps by its ending.
def annotationsOf(cells, given, folder, place) {
    def defaults = [id_map: cells.expression ? given.id_map : null, gene_table: given.gene_table]
    def maps = defaults.collect { column, name ->
        cells[column] ? fileOrName(cells[column], folder, place) : name ? fileOrName(name, launchDir, "--${column}") : null
    }
    def groups = cells.samplesheet ? [copyOf(existing(cells.samplesheet, folder, place), '.samplesheet')] : []
    return maps.findAll { one -> one != null }.unique() + groups
}

def isNamed(value) {
    return value instanceof String && value.startsWith('get:')
}

// A name is spelt as signcore spells it, so that it is fetched once.
def fileOrName(value, folder, place, mayBeFolder = false) {
    def text = value.toString()
    if (!isNamed(text)) {
        return stageable(existing(text, folder, place, mayBeFolder))
    }
    if (!(text ==~ /get:[A-Za-z][A-Za-z0-9-]{0,60}/)) {
        error("${place}: there is nothing named '${text}'. `signcore get --list` has all names. Give a file of your own as ./get:NAME.")
    }
    return text ==~ /(?i)get:G(SE|DS|PL)[0-9].*/ ? 'get:' + text.drop(4).toUpperCase() : text.toLowerCase()
}

def existing(name, folder, place, mayBeFolder = false) {
    def text = name.toString()
    def path = text.contains('://') ? file(text, glob: false) : folder.resolve(text).normalize()
    if (!path.exists() || (path.isDirectory() && !mayBeFolder)) {
        error("${place}: there is no file ${path}.")
    }
    return path
}

// Nextflow puts input paths into its staging script with some characters unescaped, such as `$`.
// It resolves links first, so such a file gets a copy under a plain name.
def stageable(path) {
    return path.scheme != 'file' || path.toRealPath().toString() ==~ '[A-Za-z0-9_./ -]+' ? path : copyOf(path, '')
}

def copyOf(path, ending) {
    def copy = workDir.resolve("inputs/${versionOf(path)}/${fileName(path.name)}${ending}")
    copy.parent.mkdirs()
    // A copy gets its name only once it is whole.
    return copy.exists() ? copy : path.copyTo(copy.resolveSibling(java.util.UUID.randomUUID().toString())).moveTo(copy)
}

def versionOf(path) {
    def facts = path.isDirectory() ? path.listFiles().collect { one -> versionOf(one) }.sort() : [path.size(), path.lastModified()]
    return "${path} ${facts.join(' ')}".toString().md5()
}

// Excel may write a byte-order mark, another encoding, semicolons or tabs, and rows of empty cells.
def rowsOf(sheet) {
    def bytes = sheet.bytes
    def text = new String(bytes, bytes.length > 1 && bytes[0] in [-1, -2].collect { one -> one as byte } ? 'UTF-16' : 'UTF-8')
    def lines = (text.contains('\uFFFD') ? new String(bytes, 'windows-1252') : text).replace('\uFEFF', '').readLines()
    def first = lines.find { line -> line.trim() && !line.startsWith('#') } ?: ''
    def separator = ['\t', ';'].find { mark -> first.contains(mark) } ?: ','
    return lines
        .withIndex()
        .findAll { line, _index -> !(line ==~ /sep=.|#(\s.*)?/) }
        .collect { line, index -> [number: index + 1, cells: cellsOf(line, separator)] }
        .findAll { row -> row.cells.any() }
}

// splitCsv does not undo the doubled quotes of a quoted cell.
def cellsOf(line, separator) {
    return (line + separator)
        .findAll(' *"(?:[^"]|"")*" *' + separator + '|[^' + separator + ']*' + separator)
        .collect { cell -> cell.substring(0, cell.length() - 1).trim() }
        .collect { cell -> cell ==~ /".*"/ ? cell.substring(1, cell.length() - 1).replace('""', '"').trim() : cell }
}
