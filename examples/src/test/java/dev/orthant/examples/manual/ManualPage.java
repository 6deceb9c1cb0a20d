package dev.orthant.examples.manual;

import dev.orthant.cli.Console;
import dev.orthant.cli.Main;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs the blocks of one page in a folder, by the convention that {@link ManualTest} describes. */
final class ManualPage {
    private static final Set<String> FORMATS = Set.of("csv", "tsv", "json", "markdown", "html");
    private static final Set<String> ONLY_SHOWN = Set.of("text", "sh", "sql", "xml");
    private static final String FILE = "file=";
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");

    private final Path folder;
    private final List<String> errors = new ArrayList<>();
    private final List<Program.Fragment> fragments = new ArrayList<>();
    private @Nullable Block lastResult;

    private ManualPage(Path folder) {
        this.folder = folder;
    }

    /** All that is wrong with the page, each error with its line. */
    static List<String> errors(String text, Path folder) throws IOException, InterruptedException {
        ManualPage page = new ManualPage(folder);
        List<Block> blocks = Block.parse(text);
        int next = 0;
        while (next < blocks.size()) {
            Block block = blocks.get(next++);
            boolean answered = next < blocks.size() && answers(blocks.get(next), block);
            page.run(block, answered ? blocks.get(next++) : null);
        }
        page.errors.addAll(Program.errors(page.fragments, folder));
        return page.errors;
    }

    private static boolean answers(Block result, Block example) {
        String language = result.language();
        return result.option().isEmpty()
                && switch (tag(example)) {
                    case "orthant" ->
                        Set.of("output", "error", "warning").contains(language) || FORMATS.contains(language);
                    case "java" -> language.equals("output");
                    default -> false;
                };
    }

    private static String tag(Block block) {
        return (block.language() + " " + block.option()).strip();
    }

    private void run(Block block, @Nullable Block result) throws IOException {
        String tag = tag(block);
        if (block.option().startsWith(FILE)) {
            Files.writeString(folder.resolve(block.option().substring(FILE.length())), block.text());
        } else if (tag.equals("orthant")) {
            script(block, result);
            lastResult = result;
        } else if (tag.equals("console")) {
            console(block);
        } else if (tag.equals("java") || tag.equals("java norun")) {
            fragments.add(new Program.Fragment(block, tag.equals("java"), result));
        } else if (tag.equals("java twin") && lastResult != null) {
            fragments.add(new Program.Fragment(block, true, lastResult));
        } else if (!ONLY_SHOWN.contains(tag)) {
            errors.add("line " + block.line() + ": nothing checks a block tagged \"" + tag + "\" here.");
        }
    }

    private void script(Block script, @Nullable Block result) {
        String kind = result == null ? "output" : result.language();
        String format = FORMATS.contains(kind) ? kind : "table";
        call(
                script.line(),
                List.of("run", "--format", format, "-e", script.text()),
                kind.equals("error") ? 1 : 0,
                result);
    }

    private void console(Block block) {
        for (String entry : block.text().split("(?m)^(?=\\$ )", -1)) {
            Matcher command =
                    Pattern.compile("\\$ \\./orthant ((?:'[^']*'|[^\n])*+)\n").matcher(entry);
            if (command.lookingAt()) {
                List<String> words = WORD.matcher(command.group(1))
                        .results()
                        .map(word -> word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3))
                        .toList();
                call(block.line(), words, 0, new Block(block.line(), "output", "", entry.substring(command.end())));
            } else {
                errors.add("line " + block.line() + ": this is no call of ./orthant: " + entry.strip());
            }
        }
    }

    private void call(int line, List<String> arguments, int expectedStatus, @Nullable Block result) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Console console =
                new Console(InputStream.nullInputStream(), out, new PrintWriter(err), folder, Map.of(), List.of(), 80);
        int status = Main.run(console, arguments.toArray(String[]::new));
        boolean warns = result != null && result.language().equals("warning");
        String printed = (status == 0 && !warns ? out : err).toString();
        if (status != expectedStatus) {
            errors.add("line " + line + ": it ends with status " + status + " and prints\n" + printed);
        } else if (status == 0 && !warns && !err.toString().isEmpty()) {
            errors.add("line " + line + ": it warns\n" + err);
        } else if (result != null && !result.shows(printed)) {
            errors.add("line " + result.line() + ": in truth it prints\n" + printed);
        }
    }
}
