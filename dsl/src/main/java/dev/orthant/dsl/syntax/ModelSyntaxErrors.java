package dev.orthant.dsl.syntax;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.Names;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.Token;

/** Explains the syntax errors that are peculiar to models and their functions. */
final class ModelSyntaxErrors {
    private ModelSyntaxErrors() {}

    static Optional<OrthantException> explain(ErrorContext here) {
        return (here.isInModel() ? inside(here) : outside(here))
                .or(() -> function(here))
                .or(() -> dot(here));
    }

    private static Optional<OrthantException> outside(ErrorContext here) {
        if (here.position() == 1 && here.startsDefinition(-1) && !here.is(-1, "let")) {
            return Optional.of(here.error(
                    -1,
                    "`" + here.word(-1) + "` stands only between the braces of a model.",
                    "Write `model name { ... }` around the definitions."));
        } else if (here.position() == 2 && here.is(-2, "model") && Keywords.STEPS.contains(here.word(-1))) {
            // The step was read as the name of a new model, though `model` is a cube here.
            return Optional.of(SyntaxErrors.missingBar(here, -1));
        }
        boolean unnamed = here.position() == 1 && here.is(-1, "model") && here.is(0, "{");
        boolean assigned = here.position() == 2 && here.is(-2, "model") && here.is(0, "=");
        return here.errorIf(unnamed || assigned, "A model is written `model name { ... }`.");
    }

    private static Optional<OrthantException> inside(ErrorContext here) {
        if (here.isAtEnd() && here.accepts("}") && here.opener().isEmpty()) {
            return Optional.of(unclosed(here, ""));
        } else if (here.position() == 0) {
            return Keywords.isWord(here.token(0)) || here.is(0, "(") ? Optional.of(start(here)) : Optional.empty();
        } else if (here.opener().isPresent()) {
            return Optional.empty();
        }
        for (int comma = 0; comma >= -2; comma--) {
            if (here.is(comma, ",") && here.startsDefinition(comma + 1)) {
                return Optional.of(here.error(comma, "Between the definitions of a model, write `;`."));
            }
        }
        boolean link = here.is(-here.position(), "link");
        if (link && here.is(0, "->>", "->*")) {
            return Optional.of(here.error(
                    "A link leads to at most one row, so its arrow is `->`.",
                    "Start it at the table that has the many rows."));
        } else if (link && here.is(0, "->")) {
            return here.errorIf(here.accepts(";"), "A link has two tables.", "Write `link a -> b; link b -> c`.");
        } else if (link && here.is(0, "as") && !here.accepts("as")) {
            return here.errorIf(here.accepts(";"), "A link has one role, which comes before `on`.");
        }
        return here.errorIf(
                here.is(0, "every") && here.is(-here.position(), "measure"),
                "`every` belongs to a `time`, as in `time date = budget.month every month`.");
    }

    /** A word that starts no definition. */
    private static OrthantException start(ErrorContext here) {
        if (!ModelBraces.closes(here.tokens, here.index) && (here.is(1, "|", ";", "") || here.startsModel())) {
            return unclosed(here, " before line " + here.line(here.token(0)));
        }
        String word = here.lower(0);
        String message = "In a model, no statement starts with " + SyntaxErrors.shown(here.token(0)) + ".";
        if (here.is(1, "=")) {
            return here.error(message, "Put `let`, `field` or `measure` before the name.");
        } else if (here.is(1, "|") || here.is(0, "(")) {
            return here.error(message, "Name a table with `let`, and ask questions after the model's `}`.");
        }
        String hint = switch (word) {
            case "hierarchy", "materialize", "import", "model" -> "Move this statement before the model.";
            case "table", "load", "values", "source", "cube" -> "A table is written `let name = pipeline`.";
            case "dimension", "attribute" -> "Write `field name = expression`.";
            case "metric" -> "Write `measure name = expression`.";
            case "join", "associate" -> "Write `link a -> b`.";
            default ->
                Names.nearest(word, Keywords.DEFINITIONS)
                        .map(Names::didYouMean)
                        .orElse("They start with " + String.join(", ", Keywords.DEFINITIONS) + ".");
        };
        return here.error(message, hint);
    }

    private static OrthantException unclosed(ErrorContext here, String where) {
        Token brace = here.header().get(ModelBraces.HEADER_LENGTH - 1);
        return here.error(brace, "This `{` is not closed.", "Add `}`" + where + ".");
    }

    /** A {@code table.column} where the grammar has a bare name. */
    private static Optional<OrthantException> dot(ErrorContext here) {
        if (!here.is(0, ".") || !Keywords.isWord(here.token(1))) {
            return Optional.empty();
        } else if (here.is(-2, "along")) {
            return Optional.of(
                    here.error("A name without a dot follows `along`: that of a column, or of a model's time."));
        }
        return here.errorIf(
                List.of("pivot", "fill", "order", "rename", "destroy", "pull", "push", "merge")
                        .contains(here.step()),
                "`" + here.step() + "` takes a column of the cube, by its own name.",
                "Leave out the dot and what is before it. If the name has a dot, put it in backticks.");
    }

    private static Optional<OrthantException> function(ErrorContext here) {
        if (here.isIn("(") && here.is(0, "(") && here.accepts(".") && !here.accepts("*")) {
            return Optional.of(here.error(
                    -1,
                    "Only a name stands here, and no expression.",
                    "Write the name of the column, or the one that `as` gave the key."));
        }
        boolean unit = here.lower(0).matches("(day|week|month|quarter|year)s?");
        return here.errorIf(
                unit && here.isIn("(") && Literals.isNumber(here.token(-1)) && !here.is(-2, "("),
                "Before a unit comes a whole number of 0 or more, or a parameter.");
    }
}
