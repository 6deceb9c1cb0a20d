package dev.orthant.conformance.models.reference;

import dev.orthant.algebra.model.All;
import dev.orthant.conformance.models.syntax.Inquiry;
import dev.orthant.conformance.models.syntax.Inquiry.By;
import dev.orthant.conformance.models.syntax.Inquiry.Drill;
import dev.orthant.conformance.models.syntax.Inquiry.Facts;
import dev.orthant.conformance.models.syntax.Labeled;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.KeyName;
import dev.orthant.conformance.models.syntax.ModelTerm.MeasureName;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.ModelTerm.Top;
import dev.orthant.conformance.models.syntax.Modifier.Via;
import io.vavr.Lazy;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Answers one question. It throws a {@link Refusal} where the product must refuse, and may throw {@link Undecided}. */
public final class ModelReference {
    /** A calendar that is the home of a window by days would take minutes, cell by cell. */
    private static final int MOST_READS = 400_000;

    final Layout layout;
    final LinkedRows rows;
    private final List<ModelTerm> filters;
    private final java.util.Map<Top, Lazy<List<List<Object>>>> tops = new java.util.HashMap<>();

    private int reads;

    private ModelReference(Layout layout, List<ModelTerm> filters) {
        this.layout = layout;
        this.filters = filters;
        rows = new LinkedRows(layout);
    }

    /** Refuses without reading any data, and leaves the answer for later. */
    public static Lazy<List<Map<String, Object>>> plan(Layout layout, Inquiry question) {
        ModelReference reference = new ModelReference(layout, question.filters());
        if (question instanceof Facts facts) {
            return reference.facts(facts);
        }
        return question instanceof Drill drill ? reference.drill(drill) : reference.by((By) question);
    }

    private Lazy<List<Map<String, Object>>> facts(Facts question) {
        Setting setting = question.via()
                .toList()
                .foldLeft(Setting.of(List.empty(), filters), (plain, via) -> plain.inside(new Via(via), layout));
        HomeRows passing = new HomeRows(this, question.table(), setting);
        return Lazy.of(() -> passing.in(HashMap.empty())
                .map(row -> layout.columns(question.table()).toMap(TableColumn::name, row::get)));
    }

    private Lazy<List<Map<String, Object>>> drill(Drill drill) {
        Lazy<List<Map<String, Object>>> shown = by(drill.question());
        Lazy<List<Map<String, Object>>> deeper = by(drill.deeper());
        List<Labeled> keys = drill.question().keys();
        return drill.kept().isEmpty()
                ? deeper
                : Lazy.of(() -> {
                    Set<Map<String, Object>> kept = shown.get()
                            .filter(cell -> Arithmetic.holds(
                                    drill.kept().get(),
                                    name -> cell.get(
                                                    name instanceof KeyName key
                                                            ? key.name()
                                                            : ((MeasureName) name).name())
                                            .get()))
                            .map(cell -> Cells.only(keys, cell))
                            .toSet();
                    return deeper.get().filter(cell -> kept.contains(Cells.only(keys, cell)));
                });
    }

    private Lazy<List<Map<String, Object>>> by(By question) {
        for (Labeled key : question.keys()) {
            if (key.term() instanceof Top top) {
                tops.put(top, leaders(top));
            }
        }
        List<Lazy<List<Map<String, Object>>>> parts = question.granularities().map(keys -> granularity(question, keys));
        return Lazy.of(() -> parts.flatMap(Lazy::get));
    }

    private Lazy<List<Map<String, Object>>> granularity(By question, List<Labeled> keys) {
        Setting setting = Setting.of(keys, filters);
        MeasureRules rules = new MeasureRules(
                this,
                layout.model
                        .measures()
                        .prependAll(question.members()
                                .filter(member -> !member.term().equals(new MeasureName(member.name())))
                                .reverse()));
        List<MeasureMeaning> members = question.members().map(member -> rules.meaning(member.term(), setting));
        Lazy<List<Map<String, Object>>> cells =
                keys.isEmpty() ? Lazy.of(() -> Cells.GRAND_TOTAL) : rules.cells(members, setting);
        return cells.map(positions -> positions.map(cell -> question.keys()
                .toMap(Labeled::name, key -> cell.getOrElse(key.name(), All.ALL))
                .merge(question.members()
                        .zip(members)
                        .toMap(
                                member -> member._1().name(),
                                member -> member._2().value().apply(cell)))));
    }

    /** The values of a {@code top} key that keep their own cell, each after the values of its group. */
    private Lazy<List<List<Object>>> leaders(Top top) {
        List<Labeled> keys = top.operands().zipWithIndex((term, index) -> new Labeled("key " + index, term));
        Comparator<Map<String, Object>> order = Comparator.comparing(
                        (Map<String, Object> cell) -> cell.get("score").get(),
                        Comparator.nullsLast(Arithmetic.ORDER.reversed()))
                .thenComparing(cell -> cell.get(keys.last().name()).get(), Arithmetic.ORDER);
        return by(By.plain(filters, keys, List.of(new Labeled("score", top.score()))))
                .map(cells -> cells.groupBy(cell -> Cells.only(keys.init(), cell))
                        .values()
                        .flatMap(group -> group.sorted(order).take(top.count()))
                        .map(cell -> keys.map(key -> cell.get(key.name()).get()))
                        .toList());
    }

    void countRead() {
        if (++reads > MOST_READS) {
            throw new Undecided("Too much work");
        }
    }

    @Nullable
    Object label(Top top, List<Object> groupAndValue) {
        return tops.get(top).get().contains(groupAndValue)
                ? groupAndValue.last()
                : top.label().value();
    }
}
