package dev.orthant.cli;

import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Output;
import dev.orthant.dsl.Result;
import dev.orthant.io.Format;
import dev.orthant.io.View;
import dev.orthant.io.write.CrossTab;
import dev.orthant.io.write.Plot;
import dev.orthant.parquet.ParquetFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How results are shown and saved. */
final class DisplayOptions {
    private static final List<String> FORMATS = List.of("table", "csv", "tsv", "json", "markdown", "html");

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "table (the default), csv, tsv, json, markdown or html.")
    String format = "table";

    @Option(
            names = "--rows",
            paramLabel = "N",
            description = "How many rows a table shows before it leaves out the middle ones; 0 for all.")
    @Nullable
    Integer rows;

    @Option(
            names = "--keep-formulas",
            description = "In CSV and TSV, leave alone a text that a spreadsheet would run as a formula.")
    boolean keepFormulas;

    void check() {
        format();
        if (rows != null && rows < 0) {
            throw new UsageException("--rows cannot be negative.");
        }
    }

    private Format format() {
        if (!FORMATS.contains(format.toLowerCase(Locale.ROOT))) {
            throw new UsageException(Names.unknown("format", format, FORMATS).problem());
        }
        return Format.valueOf(format.toUpperCase(Locale.ROOT));
    }

    /** Lets a host save files, with the checks of {@link #checking}. */
    Host configure(Host host, DataFiles files) {
        return checking(host, files)
                .withSink(result -> {
                    Path file = files.resolve(result.output().file().orElseThrow());
                    if (isParquet(result.output())) {
                        ParquetFile.save(result.cells(), file);
                    } else {
                        view(result).save(file);
                    }
                    files.forget();
                })
                .withStore(DisplayOptions::isSavedInPieces, (output, engine) -> {
                    Path file = files.resolve(output.file().orElseThrow());
                    if (output.isStored()) {
                        StoredCubeFiles.save(output, engine, file);
                    } else {
                        ParquetFile.save(output.query(), engine, file);
                    }
                    files.forget();
                });
    }

    private static boolean isParquet(Output output) {
        return output.file().orElse("").toLowerCase(Locale.ROOT).endsWith(".parquet");
    }

    /** A sort needs all the cells at once. */
    private static boolean isSavedInPieces(Output output) {
        return output.isStored() || (isParquet(output) && output.report().isEmpty());
    }

    /** Makes a host reject an output that could not be shown or saved, before anything runs. It saves nothing. */
    static Host checking(Host host, DataFiles files) {
        return host.withSink(result -> {}).withCheck(output -> {
            output.file().ifPresent(name -> checkTarget(output, name, files.resolve(name)));
            if (output.isChart()) {
                Plot.check(output.schema());
            } else if (!output.pivot().isEmpty()) {
                CrossTab.resolve(output.schema(), output.pivot());
            }
        });
    }

    private static void checkTarget(Output output, String name, Path file) {
        if (isParquet(output) && (output.isChart() || !output.pivot().isEmpty())) {
            throw ErrorCode.INVALID_OUTPUT.error(
                    "A Parquet file keeps cells, and no layout.", "Leave out `pivot` and `chart`.");
        } else if (!output.isStored() && !isParquet(output)) {
            Format.of(file);
        }
        if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
            throw ErrorCode.FILE_ACCESS.error(Spelling.literal(name) + " cannot be saved: its folder does not exist.");
        }
    }

    private View view(Result result) {
        Output output = result.output();
        View view = View.of(result.cells());
        view = output.isChart() ? view.chart() : view;
        view = output.pivot().isEmpty() ? view : view.pivot(output.pivot());
        return keepFormulas ? view.keepFormulas() : view;
    }

    /** An empty line separates two results, except in HTML, where they share a page. */
    void show(List<Result> results, Console console, int columns) throws IOException {
        List<View> views = results.stream()
                .map(result -> view(result).width(columns))
                .map(view -> rows == null ? view : view.maxRows(rows == 0 ? Integer.MAX_VALUE : rows))
                .map(view -> console.isTerminal("out") ? view.forTerminal() : view)
                .toList();
        if (format() == Format.HTML && views.size() > 1) {
            View.page(views, console.out());
        } else {
            for (int index = 0; index < views.size(); index++) {
                console.out().write(index == 0 ? "" : "\n");
                views.get(index).write(format(), console.out());
            }
        }
        console.out().flush();
        if (format() == Format.TABLE
                && console.isTerminal("out")
                && console.isTerminal("err")
                && !results.isEmpty()
                && isUnsortedTop(results.get(results.size() - 1))) {
            console.tell("These cells are in coordinate order. End with `| sort` to see them by their score.");
        }
    }

    private static boolean isUnsortedTop(Result result) {
        Output output = result.output();
        if (result.cells().size() < 2
                || output.report().isPresent()
                || !output.pivot().isEmpty()) {
            return false;
        }
        try {
            output.query().sortByScore();
            return true;
        } catch (QueryException noScore) {
            return false;
        }
    }
}
