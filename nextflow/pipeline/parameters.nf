// Help and checks, both from nextflow_schema.json. A plugin would have to be downloaded at run time.

def schema() {
    def groups = new groovy.json.JsonSlurper().parseText(file("${projectDir}/nextflow_schema.json").text)['$defs']
    return groups.values().collectEntries { group -> group['properties'] }
}

def flag(name) {
    return name == 'batch_size' ? '--batch-size' : "--${name}"
}

// Engines hand --batch-size on as batchSize, and some also as it was typed.
def snakeCase(name) {
    return name.replaceAll(/([A-Z])/, '_$1').replace('-', '_').toLowerCase()
}

def batchSize(given) {
    return (['batch-size', 'batchSize', 'batch_size'].findResult { name -> given.containsKey(name) ? given[name] : null }) as Integer
}

def helpText() {
    def lines = schema().collect { name, rule ->
        def choices = rule['enum'] ? " One of ${rule['enum'].join(', ')}." : ''
        "  ${flag(name).padRight(17)}${rule.description}${choices}${rule['default'] ? " Default: ${rule['default']}." : ''}"
    }
    return "Usage: nextflow run signcore/nextflow --input samples.csv --network network.sif --outdir results\n\n${lines.join('\n')}\n"
}

// What is wrong with a value, or null.
def problemWith(rule, value) {
    def text = value.toString()
    if (rule['enum'] && !(text in rule['enum'].collect { one -> one.toString() })) {
        return "must be one of ${rule['enum'].join(', ')}"
    }
    if (rule.pattern && !(text ==~ rule.pattern)) {
        return rule.errorMessage
    }
    if (rule.type == 'boolean' && !(text in ['true', 'false'])) {
        return 'must be true or false'
    }
    if (rule.type in ['integer', 'number']) {
        def isNumber = rule.type == 'integer' ? text.isInteger() : text.isBigDecimal()
        if (!isNumber || text.toBigDecimal() < rule.minimum || (rule.maximum && text.toBigDecimal() > rule.maximum)) {
            return "must be a${rule.type == 'integer' ? ' whole' : ''} number " + (rule.maximum ? "from ${rule.minimum} to ${rule.maximum}" : "of at least ${rule.minimum}")
        }
    }
    return rule.type == 'string' && value instanceof Boolean ? 'needs a value' : null
}

def checkParameters(given, rules) {
    def known = rules.keySet()
    given.each { name, value ->
        def meant = snakeCase(name)
        if (!(name in known) && meant != 'batch_size') {
            error("There is no parameter --${name}. ${meant in known ? "Write ${flag(meant)}." : 'See --help.'}")
        }
        def problem = value == null ? null : problemWith(rules[meant], value)
        if (problem) {
            error("${flag(meant)} ${problem}, not '${value}'.")
        }
    }
    if (!given.input || !given.outdir) {
        error('Give --input and --outdir. See --help.')
    }
    if (workflow.containerEngine && !given.container) {
        error('No signcore image is published. Build one from the Dockerfile, and name it with --container.')
    }
}
