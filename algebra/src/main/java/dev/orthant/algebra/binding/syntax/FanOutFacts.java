package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.binding.lineage.AccidentalText;
import dev.orthant.algebra.binding.lineage.Lineage;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * What is known about copied values in a cube. Later steps use it to refuse a double count.
 *
 * @param row the dimension that only numbers raw facts
 * @param single the dimensions that are filtered to one value
 * @param padded those single dimensions to which an outer join has since added null, without making copies
 * @param repeats for a column, the dimensions along which its values are copies
 * @param lineage the finer knowledge that only gives warnings. It is set once a step is bound, so the methods here drop
 *     it.
 */
public record FanOutFacts(
        Option<String> row, Set<String> single, Set<String> padded, Map<String, Set<String>> repeats, Lineage lineage) {
    public static final FanOutFacts NONE =
            new FanOutFacts(Option.none(), HashSet.empty(), HashSet.empty(), HashMap.empty());

    private FanOutFacts(Option<String> row, Set<String> single, Set<String> padded, Map<String, Set<String>> repeats) {
        this(row, single, padded, repeats, Lineage.UNKNOWN);
    }

    public FanOutFacts withLineage(Lineage other) {
        return new FanOutFacts(row, single, padded, repeats, other);
    }

    /** For a source with this heading. If it has no lineage, the other facts give one. */
    public FanOutFacts ofSource(Heading heading) {
        return lineage.describes(heading)
                ? this
                : withLineage(Lineage.ofSource(heading, single.removeAll(padded), this::repeatsOf));
    }

    /** For a source with this heading, some of whose columns are text by accident. */
    public FanOutFacts ofSource(Heading heading, java.util.Map<String, AccidentalText> texts) {
        return texts.isEmpty() ? this : withLineage(ofSource(heading).lineage.withTexts(texts));
    }

    /** The same for a file: see {@link AccidentalText.Strays}. */
    public FanOutFacts withStrays(Heading heading, java.util.Map<String, Supplier<Optional<String>>> reasons) {
        return ofSource(
                heading,
                HashMap.ofAll(reasons)
                        .<AccidentalText>mapValues(AccidentalText.Strays::new)
                        .toJavaMap());
    }

    public static FanOutFacts rawFacts(String row) {
        return NONE.withRow(Option.of(row));
    }

    public FanOutFacts withRow(Option<String> other) {
        return new FanOutFacts(other, single, padded, repeats);
    }

    public FanOutFacts withSingle(Iterable<String> more) {
        return new FanOutFacts(row, single.addAll(more), padded.removeAll(more), repeats);
    }

    /** After an outer join, whose absent side has null in these dimensions. */
    public FanOutFacts padding(Iterable<String> dimensions) {
        return new FanOutFacts(row, single, padded.addAll(single.retainAll(dimensions)), repeats);
    }

    /** Before a join. A padded dimension has two values, so it no longer counts as single once copies can be made. */
    public FanOutFacts settled() {
        return padded.isEmpty()
                ? this
                : new FanOutFacts(
                        row,
                        single.removeAll(padded),
                        HashSet.empty(),
                        repeats.mapValues(along -> along.removeAll(padded)));
    }

    public Set<String> repeatsOf(String member) {
        return repeats.getOrElse(member, HashSet.empty());
    }

    /** Only a plain copy of a repeated column counts as repeated. */
    public Set<String> repeatsOf(TypedExpression expression) {
        Option<String> column = Expressions.column(expression);
        return column.isEmpty() ? HashSet.empty() : repeatsOf(column.get());
    }

    public FanOutFacts repeating(String member, Iterable<String> along) {
        if (!along.iterator().hasNext()) {
            return this;
        }
        return new FanOutFacts(
                row, single, padded, repeats.put(member, repeatsOf(member).addAll(along)));
    }

    /** After these members replace the old ones. */
    public FanOutFacts project(List<String> dimensions, List<NamedExpression> members) {
        return members.foldLeft(
                new FanOutFacts(row, single, padded, repeats.filterKeys(dimensions::contains)),
                (fanOut, member) -> fanOut.repeating(member.name(), repeatsOf(member.expression())));
    }

    /** After a renaming. A row number that is renamed becomes an ordinary dimension. */
    public FanOutFacts rename(UnaryOperator<String> names) {
        Option<String> sameRow = row.filter(name -> names.apply(name).equals(name));
        Map<String, Set<String>> renamed = repeats.bimap(names, along -> along.map(names));
        return new FanOutFacts(sameRow, single.map(names), padded.map(names), renamed);
    }

    /** After a column has gone. */
    public FanOutFacts without(String column) {
        Option<String> otherRow = row.filter(name -> !name.equals(column));
        Map<String, Set<String>> rest = repeats.remove(column).mapValues(along -> along.remove(column));
        return new FanOutFacts(otherRow, single.remove(column), padded.remove(column), rest);
    }
}
