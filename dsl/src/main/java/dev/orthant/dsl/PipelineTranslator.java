package dev.orthant.dsl;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.syntax.OrthantParser.EndingStepContext;
import dev.orthant.dsl.syntax.OrthantParser.NestedSourceContext;
import dev.orthant.dsl.syntax.OrthantParser.PipelineContext;
import dev.orthant.dsl.syntax.OrthantParser.SourceContext;
import dev.orthant.dsl.syntax.OrthantParser.StepContext;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Translates a source and the steps after it. */
record PipelineTranslator(TranslationContext context) {
    private static final int MAX_STEPS = 1000;

    /** Translates a pipeline that feeds other steps, and so cannot have an ending such as {@code sort}. */
    Query query(PipelineContext pipeline) {
        List<StepContext> steps = limited(pipeline.step());
        for (StepContext step : steps) {
            if (step instanceof EndingStepContext) {
                String word = step.getStart().getText();
                String message =
                        "`" + word + "` only ends a pipeline that is shown, and this one gives a cube to others.";
                throw context.error(step.getStart(), ErrorCode.INVALID_OUTPUT, message, OutputTranslator.hint(word));
            }
        }
        return append(source(pipeline.source()), steps);
    }

    Query source(SourceContext source) {
        return source instanceof NestedSourceContext nested
                ? query(nested.pipeline())
                : new SourceTranslator(context).read(source);
    }

    List<StepContext> limited(List<StepContext> steps) {
        if (steps.size() > MAX_STEPS) {
            throw ErrorCode.QUERY_TOO_LARGE
                    .error("This pipeline has more than " + Spelling.count(MAX_STEPS) + " steps, which is the limit.")
                    .at(context.at(steps.get(MAX_STEPS)));
        }
        return steps;
    }

    Query append(Query input, List<StepContext> steps) {
        Query query = input;
        for (StepContext step : steps) {
            try {
                NumberedColumns.check(context, step, query);
                query = step.accept(new StepTranslator(context, query)).locatedAt(context.at(step));
            } catch (OrthantException error) {
                throw withKeywordHint(error.at(context.at(step)));
            }
        }
        return query;
    }

    /** {@code NULL} and {@code TRUE} parse as names, so the mistake shows only as an unknown column. */
    private static OrthantException withKeywordHint(OrthantException error) {
        Diagnostic unknown = ErrorCode.first(error);
        String name = Objects.requireNonNullElse(unknown.subject(), "");
        String word = name.toLowerCase(Locale.ROOT);
        if (!ErrorCode.UNKNOWN_COLUMN.matches(error)
                || word.equals(name)
                || !List.of("null", "true", "false", "all").contains(word)) {
            return error;
        }
        return ErrorCode.UNKNOWN_COLUMN
                .about(name, unknown.message(), "Keywords are in lower case: write `" + word + "`.")
                .at(unknown.span());
    }
}
