// Ids and paths are users' text. These keep them so in a shell.
// Each module has a copy of modules/signcore/text.nf, so that it can be installed alone.

def quoted(value) {
    return "'" + value.toString().replace("'", "'\\''") + "'"
}

// Nextflow's own staging scripts do not escape every character, so output files get plain names.
def fileName(value) {
    return value.toString().replaceAll(/[^A-Za-z0-9_.-]|^[.-]/, '_')
}

// The rule of write/file_names.py, for names that it need not shorten or number.
def folderName(name) {
    return name.toString().replaceAll('^[.-]|[. ]$|[\\x00-\\x1f/\\\\:*?"<>|]', '_')
}

// A tool ends well when SIGTERM cuts its search short. The task must not, or -resume would keep that result.
def failIfTerminated(summary) {
    return "if grep -qx 'terminated: true' ${summary}; then exit 143; fi"
}

// The names of the data sets in a summary. A stub's is empty.
def namesIn(summary) {
    def profiles = new org.yaml.snakeyaml.Yaml().load(summary.getText('UTF-8').replaceAll(/(?m)^ {4}.*\n/, ''))?.profiles ?: [:]
    return profiles.keySet().collect { name -> name.toString() }
}

// The folder that SIGNCORE_GET emits stands for get:NAME, so that the results can say which version was used.
def isFetched(path) {
    return path.name.endsWith('.signcore-cache')
}

def source(path) {
    return quoted(isFetched(path) ? "get:${path.name.tokenize('/').last() - '.signcore-cache'}" : path)
}

// A network may come with the references of its edges, as [network, references].
def citedSource(network) {
    def files = [network].flatten()
    return source(files[0]) + (files.size() > 1 ? " --references ${quoted(files[1])}" : '')
}

// Joins fetched folders into the task's own cache. It is the mirror too, so that the task opens no connection.
def useFetched(paths) {
    def links = paths.flatten().findAll { path -> isFetched(path) }.collect { path -> "ln -sf ../${quoted(path)}/* ." }
    return links ? "mkdir fetched && (cd fetched && ${links.join(' && ')}); export SIGNCORE_DATA=fetched SIGNCORE_MIRROR=fetched" : ''
}

// The tables that say what the rows and the columns of the data are.
def annotationFlags(tables) {
    return [tables].flatten().collect { one -> "${one.name.endsWith('.samplesheet') ? '--samplesheet' : '--id-map'} ${source(one)}" }.join(' ')
}
