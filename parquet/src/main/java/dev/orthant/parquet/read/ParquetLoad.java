package dev.orthant.parquet.read;

import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.file.FileErrors;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.read.FileSet;
import dev.orthant.io.read.LoadOption;
import dev.orthant.io.read.LoadRequest;
import dev.orthant.parquet.format.FileBytes;
import dev.orthant.parquet.format.Footer;
import dev.orthant.parquet.format.SavedCube;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;

/** Reads the footers of some files, and makes one source of them. No page is read before a query runs. */
final class ParquetLoad {
    /** Files of up to so many bytes in all are copied, so that nothing stays open for them. */
    private static final long MOST_COPIED_BYTES = 4 << 20;

    private static final int MOST_OPEN_FILES = 32;

    final java.util.List<Footer> footers;
    private final FileSet files;
    private final LoadRequest request;
    private final List<Optional<SavedCube>> saved;
    private final ColumnUnion union;

    ParquetLoad(FileSet files, LoadRequest request) {
        checkOptions(request);
        this.files = files;
        this.request = request;
        FileBytes.Keeping keeping = keeping(files);
        footers = files.members().stream()
                .map(member -> {
                    FileErrors.checkCancelled();
                    return Footer.read(new FileBytes(member.path(), Spelling.literal(member.name()), keeping));
                })
                .toList();
        saved = List.ofAll(footers).map(SavedCube::of);
        union = new ColumnUnion(footers, request.types());
    }

    private static void checkOptions(LoadRequest request) {
        for (LoadOption option : request.options().values().keySet()) {
            if (option != LoadOption.FORMAT && option != LoadOption.FILE_COLUMN) {
                throw ErrorCode.INVALID_OPTION.about(
                        option.spelling(),
                        "A Parquet file says how it is read, so it takes no options but `format` and `file_column`.");
            }
        }
    }

    private static FileBytes.Keeping keeping(FileSet files) {
        long bytes = 0;
        for (FileSet.Member member : files.members()) {
            try {
                bytes += Files.size(member.path());
            } catch (IOException reportedInOpening) {
                return FileBytes.Keeping.CLOSED;
            }
        }
        return bytes <= MOST_COPIED_BYTES
                ? FileBytes.Keeping.IN_MEMORY
                : files.members().size() <= MOST_OPEN_FILES ? FileBytes.Keeping.OPEN : FileBytes.Keeping.CLOSED;
    }

    /** One saved cube keeps its dimensions. So do several that have totals, with the file as one more. */
    ParquetSource source(SpillBudget budget) {
        Optional<SavedCube> cube = footers.size() == 1 ? saved.head() : cubeWithTotals();
        java.util.List<Map<String, ColumnPart>> partitions = PartitionColumns.of(files, request.types());
        int file = 0;
        for (Optional<SavedCube> own : saved) {
            Footer footer = footers.get(file);
            Map<String, ColumnPart> parts = own.map(each -> ColumnUnion.parts(footer, each.heading()))
                    .orElseGet(() -> ColumnUnion.parts(footer));
            // The rows of several files are numbered afresh.
            own.filter(each -> cube.isEmpty() && each.heading().dimensions().size() == 1)
                    .ifPresent(each -> each.fanOut().row().forEach(parts::remove));
            union.add(file++, parts);
        }
        for (file = 0; file < footers.size(); file++) {
            union.add(file, partitions.get(file));
        }
        boolean byFile = cube.isPresent() && footers.size() > 1;
        Optional<String> label = addLabels(byFile);
        List<LoadedColumn> columns = List.ofAll(union.columns()).map(this::withDeclarations);
        List<String> dimensions;
        FanOutFacts fanOut;
        if (cube.isPresent()) {
            dimensions = cube.get().heading().dimensionNames();
            dimensions = byFile ? dimensions.prepend(label.orElseThrow()) : dimensions;
            fanOut = byFile ? FanOutFacts.NONE : cube.get().fanOut();
        } else {
            String row = Names.fresh("row", union::has);
            columns = columns.prepend(new LoadedColumn(
                    new Attribute(row, Type.INTEGER),
                    Collections.nCopies(footers.size(), new ColumnPart.RowNumbers())));
            dimensions = List.of(row);
            fanOut = FanOutFacts.rawFacts(row);
        }
        return new ParquetSource(request, RowGroupPlace.of(footers), columns, dimensions, fanOut, budget);
    }

    /** Totals are no facts, so files that have them go together only with files of the same dimensions. */
    private Optional<SavedCube> cubeWithTotals() {
        int first = saved.indexWhere(own ->
                own.filter(cube -> SavedCube.flagged(cube.heading()).nonEmpty()).isPresent());
        if (first < 0) {
            return Optional.empty();
        }
        List<String> dimensions = saved.get(first).orElseThrow().heading().dimensionNames();
        int other = saved.indexWhere(
                own -> !own.map(cube -> cube.heading().dimensionNames()).equals(Optional.of(dimensions)));
        if (other >= 0) {
            throw ErrorCode.INVALID_DATA.error(
                    footers.get(first).file().name() + " is a saved cube with totals, and "
                            + footers.get(other).file().name() + " does not have its dimensions.",
                    "Load them separately, by a narrower pattern.");
        }
        return saved.get(first);
    }

    /** Adds the column of the files' names, if it is asked for or needed, and gives its name. */
    private Optional<String> addLabels(boolean needed) {
        Optional<String> asked = request.options().text(LoadOption.FILE_COLUMN);
        if (asked.filter(union::has).isPresent()) {
            throw ErrorCode.DUPLICATE_NAME.about(
                    asked.get(),
                    request.file() + " has a column " + Spelling.quoted(asked.get()) + " already.",
                    "Give the option file_column another name.");
        }
        Optional<String> name = needed ? asked.or(() -> Optional.of(Names.fresh("file", union::has))) : asked;
        for (int file = 0; name.isPresent() && file < footers.size(); file++) {
            union.addExactly(
                    file,
                    name.get(),
                    new ColumnPart.Uniform(files.members().get(file).label(), Type.TEXT));
        }
        return name;
    }

    /** The column with the totals that the saved cubes give it, and with their order if they agree on one. */
    private LoadedColumn withDeclarations(LoadedColumn column) {
        Attribute plain = column.attribute();
        List<Attribute> each = saved.map(own -> own.map(SavedCube::heading)
                .filter(heading -> heading.has(plain.name()))
                .map(heading -> heading.column(plain.name()))
                .orElse(plain));
        boolean agree = each.forAll(other -> other.type().equals(plain.type())
                && other.order().equals(each.head().order()));
        Attribute declared = plain.withTotals(each.map(Attribute::totals).reduce(Totals::or))
                .withOrder(agree ? each.head().order() : Option.none());
        return new LoadedColumn(declared, column.parts(), column.obstacle(), column.doubt());
    }
}
