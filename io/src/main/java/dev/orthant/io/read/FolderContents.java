package dev.orthant.io.read;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.read.FileSet.Member;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Chooses the files that a folder stands for. Where that is in doubt, the user is asked for a pattern. */
final class FolderContents {
    private static final Set<String> DATA = Set.of(
            ".csv", ".tsv", ".tab", ".txt", ".json", ".jsonl", ".ndjson", ".xlsx", ".xlsm", ".xls", ".zip", ".parquet");

    private static final Pattern PAPERS =
            Pattern.compile("(read_?me|licen[cs]e|notice|copying|changelog)(\\.txt|\\.md)?");

    private FolderContents() {}

    /** Whether a file tells of the data and holds none. */
    static boolean isPaper(String label) {
        return PAPERS.matcher(FileSet.label(label).toLowerCase(Locale.ROOT)).matches();
    }

    /** The start is the folder as the user wrote it, with a slash. */
    static List<Member> dataFiles(List<Member> all, String start, LoadRequest request) {
        if (all.stream().anyMatch(file -> ("/" + file.label()).contains("/_delta_log/"))) {
            throw ErrorCode.MALFORMED_FILE.error(
                    request.file() + " holds a Delta table, whose files may include rows that were since deleted.",
                    "Export the table as plain Parquet.");
        }
        Map<String, List<Member>> kinds = all.stream()
                .filter(file -> !isPaper(file.label()) && DATA.contains(extension(file)))
                .collect(Collectors.groupingBy(FolderContents::extension, TreeMap::new, Collectors.toList()));
        if (kinds.isEmpty()) {
            throw ErrorCode.FILE_NOT_FOUND.error(
                    request.file() + " is a folder with no data file in it.",
                    all.isEmpty()
                            ? ""
                            : "To read files with any extension, load " + Spelling.literal(start + "*") + ".");
        }
        List<Member> files = kinds.values().iterator().next();
        if (kinds.size() > 1) {
            throw ErrorCode.MALFORMED_FILE.error(
                    request.file() + " is a folder with files of several kinds: " + String.join(", ", kinds.keySet())
                            + ".",
                    "Choose the files with a pattern, such as " + like(files.get(0), start) + ".");
        }
        Member first = files.get(0);
        for (Member file : files) {
            // A folder beside the files often holds older copies of them.
            if (depth(file) != depth(first)) {
                throw ErrorCode.MALFORMED_FILE.error(
                        request.file() + " is a folder with files at several depths, such as "
                                + Spelling.escaped(first.label()) + " and " + Spelling.escaped(file.label()) + ".",
                        "Choose the files with a pattern: " + like(depth(file) < depth(first) ? file : first, start)
                                + " for one depth, or " + Spelling.literal(start + "**/*" + ending(file))
                                + " for all.");
            }
        }
        return files;
    }

    private static String extension(Member file) {
        return LoadRequest.of(file.label()).extension();
    }

    /** The extension as it is written, with any ".gz". */
    private static String ending(Member file) {
        String name = FileSet.label(file.label());
        return name.substring(LoadRequest.of(name).stem().length());
    }

    private static int depth(Member file) {
        return (int) file.label().chars().filter(letter -> letter == '/').count();
    }

    private static String like(Member file, String start) {
        return Spelling.literal(start + "*/".repeat(depth(file)) + "*" + ending(file));
    }
}
