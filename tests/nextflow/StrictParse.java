// Parses the given .nf and .config files under the strict syntax, prints each error, and exits with 1 if there is any.

import java.io.File;
import java.util.LinkedHashMap;
import java.util.Map;
import nextflow.config.control.ConfigParser;
import nextflow.script.control.ScriptParser;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.messages.SyntaxErrorMessage;

public class StrictParse {
    public static void main(String[] paths) {
        var scripts = new ScriptParser();
        var configs = new ConfigParser();
        Map<String, SourceUnit> units = new LinkedHashMap<>();
        for (String path : paths) {
            units.put(path, path.endsWith(".nf") ? scripts.parse(new File(path)) : configs.parse(new File(path)));
        }
        scripts.analyze();
        configs.analyze();
        int errors = 0;
        for (var unit : units.entrySet()) {
            var collector = unit.getValue().getErrorCollector();
            for (int index = 0; index < collector.getErrorCount(); index++, errors++) {
                var error = collector.getError(index);
                System.out.println(unit.getKey() + ": " + (error instanceof SyntaxErrorMessage syntax ? syntax.getCause().getMessage() : error));
            }
        }
        System.exit(errors == 0 ? 0 : 1);
    }
}
