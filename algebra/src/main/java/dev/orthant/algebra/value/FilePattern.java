package dev.orthant.algebra.value;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;

/**
 * The files that a folder or a path with {@link Wildcards} stands for. A host's check of its folder and the reader of
 * the files both walk through this class, so they see the same files.
 *
 * @param base the folder where the search starts
 * @param steps the names below it, where {@code **} is any number of folders; none if the folder itself was named
 */
public record FilePattern(Path base, List<String> steps) {
    private static final String ANY_DEPTH = "**";

    /** Sees each path before anything is learnt of what it leads to. */
    @FunctionalInterface
    public interface Guard {
        void check(Path path) throws IOException;
    }

    /** Empty for a path that is neither a folder nor a pattern. A name that exists is never taken as a pattern. */
    public static Optional<FilePattern> of(Path path) {
        if (Files.isDirectory(path)) {
            return Optional.of(new FilePattern(path, List.of()));
        } else if (!Wildcards.occurIn(path.toString()) || Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        List<String> names = new ArrayList<>();
        path.forEach(name -> names.add(name.toString()));
        Path base = path.getRoot() == null ? path.getFileSystem().getPath("") : path.getRoot();
        for (int index = 0; index < names.size(); index++) {
            Path next = base.resolve(names.get(index));
            if (Wildcards.occurIn(names.get(index)) && !Files.isDirectory(next)) {
                return Optional.of(new FilePattern(base, List.copyOf(names.subList(index, names.size()))));
            }
            base = next;
        }
        return Optional.empty();
    }

    public boolean isFolder() {
        return steps.isEmpty();
    }

    /** The path of a file from the base, with slashes on every system. */
    public String relative(Path file) {
        return base.relativize(file).toString().replace(file.getFileSystem().getSeparator(), "/");
    }

    /** In the order of their paths. A link to another of the files is left out, so that no rows count twice. */
    public List<Path> files(Guard guard) throws IOException {
        if (!Files.isDirectory(base)) {
            return List.of();
        }
        guard.check(base);
        Search search = new Search(isFolder() ? List.of(ANY_DEPTH) : steps, guard);
        search.visit(base, 0, new HashSet<>());
        Path realBase = base.toRealPath();
        Set<Path> ownPlaces = new HashSet<>();
        search.found.forEach(file -> ownPlaces.add(realBase.resolve(relative(file))));
        List<Path> files = new ArrayList<>();
        for (Path file : search.found) {
            Path own = realBase.resolve(relative(file));
            Path real = Files.exists(file) ? file.toRealPath() : own;
            if (real.equals(own) || !ownPlaces.contains(real)) {
                files.add(file);
            }
        }
        files.sort(Comparator.comparing(this::relative));
        return files;
    }

    private static final class Search {
        private final List<String> steps;
        private final Guard guard;
        private final Set<Path> found = new HashSet<>();

        Search(List<String> steps, Guard guard) {
            this.steps = steps;
            this.guard = guard;
        }

        /** A folder is entered once for each step, whatever links lead to it. */
        void visit(Path path, int step, Set<List<Object>> entered) throws IOException {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The load was cancelled.");
            } else if (!Files.isDirectory(path)) {
                // A broken link is kept, so that reading it fails and its rows are not silently missing.
                boolean isLast = step == steps.size()
                        || steps.subList(step, steps.size()).equals(List.of(ANY_DEPTH));
                if (isLast && (Files.isRegularFile(path) || !Files.exists(path))) {
                    found.add(path);
                }
                return;
            } else if (step == steps.size() || !entered.add(List.of(path.toRealPath(), step))) {
                return;
            }
            String wanted = steps.get(step);
            boolean anyDepth = wanted.equals(ANY_DEPTH);
            if (anyDepth) {
                visit(path, step + 1, entered);
            }
            for (Path child : children(path, wanted)) {
                guard.check(child);
                visit(child, anyDepth ? step : step + 1, entered);
            }
        }

        /** Links come last, so that a folder is reached by its own name where it can be. */
        private static List<Path> children(Path folder, String wanted) throws IOException {
            if (!Wildcards.occurIn(wanted)) {
                Path child = folder.resolve(wanted);
                return Files.exists(child, LinkOption.NOFOLLOW_LINKS) ? List.of(child) : List.of();
            }
            List<Path> children = new ArrayList<>();
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
                for (Path entry : entries) {
                    String name = String.valueOf(entry.getFileName());
                    if (Wildcards.match(wanted, name) && (wanted.charAt(0) == name.charAt(0) || !isHidden(name))) {
                        children.add(entry);
                    }
                }
            } catch (DirectoryIteratorException error) {
                throw new IOException(error.getMessage(), error);
            }
            children.sort(
                    Comparator.<Path, Boolean>comparing(Files::isSymbolicLink).thenComparing(Object::toString));
            return children;
        }
    }

    /** What programs leave beside data: dot files, Excel's locks, and marks and work folders such as _SUCCESS. */
    public static boolean isHidden(String name) {
        return name.startsWith(".")
                || name.startsWith("~$")
                || List.of("__MACOSX", "_SUCCESS", "_temporary", "_metadata", "_common_metadata", "_spark_metadata")
                        .contains(name)
                || name.startsWith("_committed_")
                || name.startsWith("_started_");
    }
}
