package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.binding.ResultOrders;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.file.AtomicReplacement;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Writes cells to a file, as a UB-tree. */
public final class CubeWriter {
    private CubeWriter() {}

    /** The columns of the axes, as the heading spells them: those named, or else the dimensions. */
    public static List<String> order(Heading heading, List<String> named) {
        if (named.size() > ZCurve.MOST_AXES) {
            throw ErrorCode.QUERY_TOO_LARGE.error(
                    "A stored cube is ordered by at most " + ZCurve.MOST_AXES + " columns, not " + named.size() + ".",
                    "Name those that queries restrict most.");
        }
        List<String> order = new ArrayList<>();
        for (String name : named) {
            String column = Names.require("column", name, heading.names());
            if (order.contains(column)) {
                throw ErrorCode.DUPLICATE_NAME.about(
                        column, "The order of a stored cube lists " + Spelling.quoted(column) + " twice.");
            }
            order.add(column);
        }
        return named.isEmpty() ? heading.dimensionNames().toJavaList() : order;
    }

    /** Saves what {@code cells} hands to its argument, in any number of batches. It returns the heading with the orders that those cells have. */
    public static void save(
            Path path,
            Heading heading,
            FanOutFacts fanOut,
            List<String> order,
            Function<Consumer<Table>, Heading> cells) {
        String name = Spelling.escaped(path.toString());
        long bytes = SpillBudget.standard().bytes();
        // The sort needs about as much disk space as the file, so it spills to the same folder.
        try (AtomicReplacement draft = AtomicReplacement.of(path, name);
                UbTreeBuilder builder =
                        new UbTreeBuilder(heading, fanOut, order, new SpillBudget(bytes, draft.folder()))) {
            builder.write(
                    draft.output,
                    new Declarations(
                            ResultOrders.of(cells.apply(builder::add)),
                            Option.of(fanOut.lineage()).filter(known -> !known.isPlain(heading))));
            draft.commit();
        } catch (OutOfMemoryError full) {
            throw ErrorCode.OUT_OF_MEMORY.error(
                    "Memory ran out in saving " + name + ".", "Give Java a larger heap (-Xmx).");
        }
    }
}
