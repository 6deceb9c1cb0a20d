package dev.orthant.io.read;

import dev.orthant.algebra.file.FileErrors;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.FilePattern;
import dev.orthant.algebra.value.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The files that one load reads: a single file, those in a folder, or those that match a pattern.
 *
 * @param members at least one, in the order of their paths
 * @param searched whether a folder or a pattern was given, and not one file
 */
public record FileSet(List<Member> members, boolean searched) {
    private static final byte[] PARQUET_START = {'P', 'A', 'R', '1', 0x15};
    private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

    /**
     * One of the files.
     *
     * @param name its path as a script would write it, for messages; not escaped
     * @param label its path below the folder or the fixed start of the pattern, which the option file_column gives
     */
    public record Member(Path path, String name, String label) {
        /** The columns that folders named like {@code year=2024} give, outermost first. An empty value is null. */
        public Map<String, String> partitions() {
            Map<String, String> values = new LinkedHashMap<>();
            String[] names = label.split("/", -1);
            for (String folder : Arrays.copyOf(names, names.length - 1)) {
                int sign = folder.indexOf('=');
                if (sign > 0) {
                    String value = folder.substring(sign + 1);
                    values.put(decoded(folder.substring(0, sign)), value.equals(NULL_PARTITION) ? "" : decoded(value));
                }
            }
            return values;
        }

        private static String decoded(String text) {
            try {
                return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
            } catch (IllegalArgumentException notEscaped) {
                return text;
            }
        }
    }

    /** A single file need not exist: reading it says so. */
    public static FileSet of(Path path, LoadRequest request) {
        Optional<FilePattern> found = FilePattern.of(path);
        if (found.isEmpty()) {
            return new FileSet(List.of(new Member(path, request.name(), label(request.name()))), false);
        }
        FilePattern pattern = found.get();
        String start = start(pattern, request.name());
        try {
            List<Member> members = pattern.files(any -> {}).stream()
                    .map(file -> new Member(file, start + pattern.relative(file), pattern.relative(file)))
                    .toList();
            if (pattern.isFolder()) {
                return new FileSet(FolderContents.dataFiles(members, start, request), true);
            } else if (members.isEmpty()) {
                throw ErrorCode.FILE_NOT_FOUND.error(
                        "There is no file " + request.file() + ", and none matches it as a pattern.");
            }
            return new FileSet(members, true);
        } catch (IOException error) {
            throw FileErrors.of("The files of " + Spelling.escaped(request.name()) + " cannot be listed", error);
        }
    }

    /** The label of a file that is loaded alone. */
    static String label(String name) {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    /** What stands for the base in messages. It comes from the name, since a host may keep the real path secret. */
    private static String start(FilePattern pattern, String name) {
        String written = name.replace('\\', '/');
        String steps = String.join("/", pattern.steps());
        if (!pattern.isFolder() && written.endsWith(steps)) {
            return name.substring(0, name.length() - steps.length());
        }
        return name.isEmpty() || written.endsWith("/") ? name : name + "/";
    }

    /** By the option format, or else by the first file's start or extension. */
    public boolean isParquet(LoadRequest request) {
        Member first = members.get(0);
        if (request.options().has(LoadOption.FORMAT)) {
            return request.options().is(LoadOption.FORMAT, "parquet");
        } else if (!Files.isRegularFile(first.path())) {
            return false;
        }
        try (InputStream input = Files.newInputStream(first.path())) {
            return Arrays.equals(input.readNBytes(PARQUET_START.length), PARQUET_START)
                    || LoadRequest.of(first.name()).extension().equals(".parquet");
        } catch (IOException reportedByTheReader) {
            return false;
        }
    }
}
