package dev.orthant.algebra.storage.ubtree;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.OpenFile;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.Iterator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** An open file. Only its metadata is in memory; nodes and pages are read when a query meets them. */
public final class UbTree implements AutoCloseable {
    final FileMetadata metadata;
    private final OpenFile file;
    private final Heading heading;
    private final ZCurve curve;
    private final List<ColumnReader> readers;
    private final Map<String, Integer> places = new HashMap<>();

    UbTree(OpenFile file) {
        this.file = file;
        metadata = FileMetadata.read(file);
        heading = metadata.heading();
        curve = new ZCurve(metadata.axes());
        readers = metadata.columns().stream()
                .map(column -> new ColumnReader(file, column))
                .toList();
        metadata.columns().forEach(column -> places.put(column.name(), places.size()));
    }

    /** Opens a file, which messages call by this name. */
    public static UbTree open(Path path, String name) {
        OpenFile file = OpenFile.of(path, Spelling.escaped(name));
        try {
            return new UbTree(file);
        } catch (RuntimeException | Error error) {
            file.close();
            throw error;
        }
    }

    public Heading heading() {
        return heading;
    }

    public FanOutFacts fanOut() {
        return metadata.fanOut();
    }

    public long cells() {
        return metadata.root().map(Region::cells).orElse(0L);
    }

    public long pages() {
        return metadata.regions() * readers.size();
    }

    /** The columns of the axes. */
    public List<String> order() {
        return metadata.axes().stream().map(axis -> axis.column.name()).toList();
    }

    private int place(String column) {
        return requireNonNull(places.get(column), column);
    }

    ColumnMetadata column(String name) {
        return metadata.columns().get(place(name));
    }

    ColumnReader reader(String column) {
        return readers.get(place(column));
    }

    /** The regions in which a cell may pass the condition, in Z-order. */
    List<Region> regions(TypedExpression condition) {
        List<Region> found = new ArrayList<>();
        metadata.root().ifPresent(root -> descend(root, metadata.height(), QueryBox.of(condition, curve.axes), found));
        return found;
    }

    private void descend(Region region, int height, QueryBox box, List<Region> found) {
        if (!curve.meets(region, box)) {
            return;
        } else if (height == 0) {
            found.add(region);
            return;
        }
        BlockDecoder node = file.block(region.blocks().get(0));
        long cells = 0;
        for (int left = node.readListLength(); left > 0; left--) {
            Region part = Region.read(node, curve.axes, height == 1 ? readers.size() : 1);
            node.require(part.cells() <= region.cells() - cells && (height > 1 || part.cells() <= Region.MOST_CELLS));
            cells += part.cells();
            descend(part, height - 1, box, found);
        }
        node.require(cells == region.cells());
        node.finish();
    }

    ColumnChunk page(Region region, String column, AtomicLong pagesRead) {
        pagesRead.incrementAndGet();
        return reader(column).page(region.blocks().get(place(column)), (int) region.cells());
    }

    /** These columns of these regions. */
    Table read(Scheduler scheduler, List<Region> regions, List<String> columns, AtomicLong pagesRead) {
        long total = regions.stream().mapToLong(Region::cells).sum();
        int cells = MemoryBudget.require(total, Math.max(1, columns.size()));
        return TableCopies.columns(scheduler, cells, columns, name -> {
            Iterable<ColumnChunk> pages = Iterator.ofAll(regions).map(region -> {
                scheduler.checkCancelled();
                return page(region, name, pagesRead);
            });
            return reader(name).vector(cells, pages);
        });
    }

    @Override
    public void close() {
        file.close();
    }
}
