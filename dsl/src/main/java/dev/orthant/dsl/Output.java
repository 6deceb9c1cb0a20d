package dev.orthant.dsl;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Report;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A pipeline that a script shows or saves, checked but not yet run. */
public final class Output {
    final StepInput.OfCube cube;
    private final Endings endings;
    private final Location location;
    private final MaterializedStatements materialized;

    /** What the steps that end a pipeline ask for. The public methods of an output describe each part. */
    record Endings(
            Optional<Report> report, List<String> pivot, boolean chart, Optional<String> file, List<String> order) {}

    Output(StepInput.OfCube cube, Endings endings, Location location, MaterializedStatements materialized) {
        this.cube = cube;
        this.endings = endings;
        this.location = location;
        this.materialized = materialized;
    }

    Output on(MaterializedStatements cubes) {
        return new Output(cube, endings, location, cubes);
    }

    Output allowing(String[] codes) {
        Endings accepted = new Endings(
                endings.report.map(report -> report.allowing(codes)),
                endings.pivot,
                endings.chart,
                endings.file,
                endings.order);
        return new Output(cube.allowing(codes), accepted, location, materialized);
    }

    /** Those of its query and its {@code sort} that no {@code # allow} comment has accepted. */
    public List<Diagnostic> warnings() {
        return endings.report.map(Report::warnings).orElseGet(query()::warnings);
    }

    /**
     * The engine to run it on: the host's, answering from the script's materialized cubes. Those are computed by the
     * first call, since their sizes decide which of them answers.
     */
    public Engine engine() {
        return materialized.engine();
    }

    /** The cube, before any {@code sort} and {@code limit}. */
    public Query query() {
        return cube.query();
    }

    /** The query with its {@code sort} and {@code limit}, if it has either. */
    public Optional<Report> report() {
        return endings.report;
    }

    public Schema schema() {
        return query().schema();
    }

    /** The dimensions that {@code pivot} puts across the top, as the schema spells them. Empty without one. */
    public List<String> pivot() {
        return endings.pivot;
    }

    public boolean isChart() {
        return endings.chart;
    }

    /** The file that {@code save} names. */
    public Optional<String> file() {
        return endings.file;
    }

    /** Whether {@code save} names a stored cube: a file that ends in {@code .ocube}. */
    public boolean isStored() {
        return file().orElse("").toLowerCase(Locale.ROOT).endsWith(".ocube");
    }

    /** The columns after {@code save "f.ocube" by}, as the schema spells them. Empty without those. */
    public List<String> storedOrder() {
        return endings.order;
    }

    /** Where its statement starts. */
    public Location location() {
        return location;
    }
}
