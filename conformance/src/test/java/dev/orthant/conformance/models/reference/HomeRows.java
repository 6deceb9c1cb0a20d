package dev.orthant.conformance.models.reference;

import dev.orthant.conformance.models.reference.LinkedRows.Row;
import dev.orthant.conformance.models.reference.Setting.Window;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.FieldName;
import dev.orthant.conformance.models.syntax.Modifier.ClosingPer;
import io.vavr.Lazy;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/** The rows that a home has in each cell. It refuses when it is made, and reads data only when it is asked. */
final class HomeRows {
    private final ModelReference reference;
    private final Setting setting;
    private final Route route;
    private final Lazy<Map<Map<String, Object>, List<Fact>>> groups = Lazy.of(this::groups);
    private final Lazy<List<WindowRows>> windows;

    HomeRows(ModelReference reference, String home, Setting setting) {
        this.reference = reference;
        this.setting = setting;
        for (Window window : setting.windows()) {
            if (window.function() instanceof ClosingPer closing) {
                List<ModelTerm> needed = closing.per().append(new FieldName(closing.time()));
                if (!needed.forAll(term -> reference.layout.reaches(home, term))) {
                    throw new Refusal(home + " does not reach all of " + needed);
                }
                needed.forEach(new Route(reference.layout, home, Option.none())::requireOneMeaning);
            }
        }
        route = Route.of(reference.layout, home, setting);
        windows = Lazy.of(() -> setting.windows().map(window -> new WindowRows(reference, route, setting, window)));
    }

    private Map<Map<String, Object>, List<Fact>> groups() {
        List<Fact> passing = reference
                .rows
                .of(route.home())
                .flatMap(row -> bridgeRows(row).map(bridge -> new Fact(reference, route, setting.moves(), row, bridge)))
                .filter(fact -> setting.filters().forAll(filter -> Arithmetic.isTrue(fact.value(filter))));
        return Cells.grouped(passing, setting.keys(), Fact::values);
    }

    private List<Row> bridgeRows(Row row) {
        return route.bridge()
                .toList()
                .flatMap(reference.rows::of)
                .filter(other -> other.in(route.home()).equals(row))
                .orElse(List.of(Row.ABSENT));
    }

    /** Each row comes at most once. */
    List<Row> in(Map<String, Object> cell) {
        return groups.get()
                .getOrElse(Cells.only(setting.keys(), cell), List.empty())
                .filter(fact -> windows.get().forAll(window -> window.holds(fact, cell)))
                .map(Fact::home)
                .distinct();
    }

    /** The cells that have a row. */
    List<Map<String, Object>> cells() {
        return windows.get()
                .map(WindowRows::cells)
                .foldLeft(groups.get().keySet().toList(), Cells::product)
                .filter(cell -> in(cell).nonEmpty());
    }
}
