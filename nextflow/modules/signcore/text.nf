// Ids and paths are users' text. These keep them so in a shell.

def quoted(value) {
    return "'" + value.toString().replace("'", "'\\''") + "'"
}

// Nextflow's own staging scripts do not escape every character, so output files get plain names.
def fileName(value) {
    return value.toString().replaceAll(/[^A-Za-z0-9_.-]|^[.-]/, '_')
}
