package dev.orthant.dsl;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Report;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A pipeline that a script shows or saves, checked but not yet run. */
public final class Output {
    private final Query query;
    private final Optional<Report> report;
    private final List<String> pivot;
    private final boolean chart;
    private final Optional<String> file;
    private final List<String> order;
    private final Location location;
    private final MaterializedStatements kept;

    Output(
            Query query,
            Optional<Report> report,
            List<String> pivot,
            boolean chart,
            Optional<String> file,
            List<String> order,
            Location location,
            MaterializedStatements kept) {
        this.query = query;
        this.report = report;
        this.pivot = List.copyOf(pivot);
        this.chart = chart;
        this.file = file;
        this.order = List.copyOf(order);
        this.location = location;
        this.kept = kept;
    }

    Output on(MaterializedStatements cubes) {
        return new Output(query, report, pivot, chart, file, order, location, cubes);
    }

    /**
     * What runs it: the host's engine, answering from the script's materialized cubes. Those are computed by the first
     * call, since their sizes decide which of them answers.
     */
    public Engine engine() {
        return kept.engine();
    }

    /** The cube, before any {@code sort} and {@code limit}. */
    public Query query() {
        return query;
    }

    /** The query with its {@code sort} and {@code limit}, if it has either. */
    public Optional<Report> report() {
        return report;
    }

    public Schema schema() {
        return query.schema();
    }

    /** The dimensions that {@code pivot} puts across the top, as the schema spells them. Empty without one. */
    public List<String> pivot() {
        return pivot;
    }

    public boolean isChart() {
        return chart;
    }

    /** What {@code save} names. */
    public Optional<String> file() {
        return file;
    }

    /** Whether {@code save} names a stored cube: a file that ends in {@code .ocube}. */
    public boolean isStored() {
        return file.filter(name -> name.toLowerCase(Locale.ROOT).endsWith(".ocube"))
                .isPresent();
    }

    /** The columns after {@code save "f.ocube" by}, as the schema spells them. Empty without those. */
    public List<String> storedOrder() {
        return order;
    }

    /** Where its statement starts. */
    public Location location() {
        return location;
    }
}
