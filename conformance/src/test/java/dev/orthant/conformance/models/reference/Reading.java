package dev.orthant.conformance.models.reference;

import dev.orthant.conformance.models.syntax.Blueprint.Definition;
import dev.orthant.conformance.models.syntax.Blueprint.Link;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.FieldName;
import dev.orthant.conformance.models.syntax.ModelTerm.Level;
import dev.orthant.conformance.models.syntax.ModelTerm.Operation;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.ModelTerm.TableName;
import io.vavr.Tuple2;
import io.vavr.collection.List;

/** Whether a key or a filter reads a target: a field, a column, or a table for all that it reaches. */
record Reading(Layout layout, List<ModelTerm> targets) {
    static Reading ofTime(Layout layout, String time) {
        return new Reading(layout, List.of(new FieldName(time)));
    }

    boolean isIn(ModelTerm term) {
        return isTarget(term) || sources(term).exists(this::isIn);
    }

    /** Whether the term reads nothing else. */
    boolean isAllOf(ModelTerm term) {
        if (isTarget(term)) {
            return true;
        } else if (term instanceof FieldName || term instanceof Level) {
            return sources(term).exists(this::isAllOf);
        }
        return !(term instanceof TableColumn) && term.operands().forAll(this::isAllOf);
    }

    private List<ModelTerm> sources(ModelTerm term) {
        if (term instanceof FieldName name) {
            return layout.field(name.name()).definitions().map(Definition::term);
        }
        return term instanceof Level level ? layout.starts(level).map(Tuple2::_2) : term.operands();
    }

    private boolean isTarget(ModelTerm term) {
        if (term instanceof Operation && spellsTarget(term)) {
            throw new Undecided("An expression that is also the definition of a target");
        } else if (term instanceof TableColumn column
                && !isReached(column)
                && layout.fieldsDefinedBy(column).exists(field -> isReached(new FieldName(field.name())))) {
            throw new Undecided("Another table's column of a field that the target reaches");
        } else if (term instanceof TableColumn column) {
            return layout.linked(column).exists(targets::contains)
                    || isReached(column)
                    || layout.fieldsDefinedBy(column)
                            .appendAll(layout.calendarOf(column))
                            .exists(field -> isTarget(new FieldName(field.name())));
        }
        return term instanceof FieldName && (targets.contains(term) || isReached(term));
    }

    private boolean isLinkedOnlyInRoles(String table) {
        List<Link> links = layout.model.links().filter(link -> link.to().equals(table));
        return links.nonEmpty() && links.forAll(link -> link.role().isDefined());
    }

    private boolean spellsTarget(ModelTerm term) {
        return layout.model
                .fields()
                .exists(field -> field.definitions().map(Definition::term).contains(term)
                        && targets.contains(new FieldName(field.name())));
    }

    private boolean isReached(ModelTerm field) {
        for (ModelTerm target : targets) {
            if (target instanceof TableName table && isLinkedOnlyInRoles(table.name())) {
                throw new Undecided("A table may stand for its roles");
            }
        }
        return targets.exists(target -> target instanceof TableName table && layout.reaches(table.name(), field));
    }
}
