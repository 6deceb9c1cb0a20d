package dev.orthant.dsl;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Where an imported script lies, seen from the script that the host runs. Paths are only joined as texts, so the host's
 * loader and importer still decide what may be opened.
 *
 * @param prefix empty, or a path that ends with its separator
 */
record ScriptFolder(String prefix) {
    static final ScriptFolder OUTERMOST = new ScriptFolder("");

    /** Standard input, and paths from a root, the home folder, a drive or a URL's scheme. */
    private static final Pattern NOT_RELATIVE =
            Pattern.compile("-?|([/\\\\]|~/|[A-Za-z]:[/\\\\]|[A-Za-z][\\w+.-]*://).*", Pattern.DOTALL);

    private static final Pattern SEPARATOR = Pattern.compile("[/\\\\]");

    static ScriptFolder of(String path) {
        return new ScriptFolder(path.substring(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1));
    }

    /** A {@code ..} stays, since after a symbolic link only the file system knows where it leads. */
    String resolve(String path) {
        return prefix.isEmpty() || NOT_RELATIVE.matcher(path).matches() ? path : prefix + path;
    }

    /** The steps of a path, without those that cancel out. */
    static List<String> steps(String path) {
        List<String> steps = new ArrayList<>();
        for (String step : SEPARATOR.split(path, -1)) {
            int last = steps.size() - 1;
            if (step.equals("..") && last >= 0 && !steps.get(last).equals("..")) {
                steps.remove(last);
            } else if (!step.equals(".") && (!step.isEmpty() || last < 0)) {
                steps.add(step);
            }
        }
        return steps;
    }
}
