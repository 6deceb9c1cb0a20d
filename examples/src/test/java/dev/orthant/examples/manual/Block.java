package dev.orthant.examples.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A fenced block of a page.
 *
 * @param line where its opening fence is, counted from 1
 * @param language the first word after the fence
 * @param option the rest of that line
 */
record Block(int line, String language, String option, String text) {
    private static final Pattern FENCE = Pattern.compile("( *)(`{3,}|~{3,}) *([^` ]*) *([^`]*)");

    static List<Block> parse(String page) {
        List<String> lines = page.lines().toList();
        List<Block> blocks = new ArrayList<>();
        int next = 0;
        while (next < lines.size()) {
            Matcher fence = FENCE.matcher(lines.get(next++));
            if (fence.matches()) {
                List<String> inside = lines.stream()
                        .skip(next)
                        .takeWhile(line -> !line.strip().equals(fence.group(2)))
                        .toList();
                if (next + inside.size() == lines.size()) {
                    throw new AssertionError("The block at line " + next + " is never closed.");
                }
                String text = String.join("\n", inside).indent(-fence.group(1).length());
                blocks.add(new Block(next, fence.group(3), fence.group(4).strip(), text));
                next += inside.size() + 1;
            }
        }
        return blocks;
    }

    /** Whether this block shows that text. Spaces at the end of a line do not count, and "..." is any text. */
    boolean shows(String actual) {
        String pattern = Stream.of(trimmed(text).split("\\.\\.\\.", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*?"));
        return Pattern.compile(pattern, Pattern.DOTALL).matcher(trimmed(actual)).matches();
    }

    private static String trimmed(String text) {
        return text.lines()
                .map(String::stripTrailing)
                .collect(Collectors.joining("\n"))
                .stripTrailing();
    }
}
