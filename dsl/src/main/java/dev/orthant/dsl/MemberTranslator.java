package dev.orthant.dsl;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Call;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.dsl.syntax.OrthantParser.BareMemberContext;
import dev.orthant.dsl.syntax.OrthantParser.CallPrimaryContext;
import dev.orthant.dsl.syntax.OrthantParser.DottedPrimaryContext;
import dev.orthant.dsl.syntax.OrthantParser.LetMemberContext;
import dev.orthant.dsl.syntax.OrthantParser.MemberContext;
import dev.orthant.dsl.syntax.OrthantParser.MembersContext;
import dev.orthant.dsl.syntax.OrthantParser.NamePrimaryContext;
import dev.orthant.dsl.syntax.OrthantParser.NamedMemberContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;

/** Translates the members in braces. */
final class MemberTranslator {
    /** The name under which an unused {@code let} is checked. No script can write half of a surrogate pair. */
    private static final String TRIAL = "let\uD800";

    private final TranslationContext context;
    private final LetBindings lets = new LetBindings();
    private final ExpressionTranslator expressions;
    private final List<Member> members = new ArrayList<>();

    private MemberTranslator(TranslationContext context) {
        this.context = context;
        this.expressions = new ExpressionTranslator(context, lets);
    }

    /** Translates the members, and builds the step from them. */
    static Query apply(TranslationContext context, MembersContext written, Function<Member[], Query> step) {
        MemberTranslator translator = new MemberTranslator(context);
        written.member().forEach(translator::add);
        try {
            Query query = step.apply(translator.members.toArray(Member[]::new));
            translator.lets.unused().forEach(let -> translator.checkUnused(let, step));
            return query;
        } catch (QueryException error) {
            throw translator.lets.withHint(error, context.unknownName());
        }
    }

    private void add(MemberContext member) {
        if (member instanceof LetMemberContext let) {
            lets.define(new LetBindings.Let(
                    TranslationContext.name(let.name()),
                    expressions.bare(let.expression()),
                    let.expression(),
                    members.size()));
        } else if (member instanceof NamedMemberContext named) {
            members.add(expressions.read(named.expression()).as(context.column(named.name())));
        } else {
            members.add(bare(ExpressionTranslator.core(((BareMemberContext) member).expression())));
        }
    }

    private Member bare(ParserRuleContext written) {
        Expression<?> value = expressions.read(written);
        if (written instanceof NamePrimaryContext name) {
            return value.as(context.column(name.name()));
        } else if (written instanceof DottedPrimaryContext dotted) {
            return value instanceof Column<?> column ? column : value.as(context.column(dotted.part));
        } else if (written instanceof CallPrimaryContext && value instanceof Call<?> aggregate) {
            return aggregate;
        }
        throw context.error(written, ErrorCode.SYNTAX, "This member needs a name.", "Write `name = ` before it.");
    }

    /** An unused {@code let} may be meant for inside an aggregate or outside one, so either is accepted. */
    private Query checkUnused(LetBindings.Let let, Function<Member[], Query> step) {
        Expression<?> value = let.expression().locatedAt(context.at(let.written()));
        try {
            return step.apply(endingWith(let, value));
        } catch (QueryException outside) {
            try {
                return step.apply(endingWith(let, Aggregates.count(value)));
            } catch (QueryException inside) {
                // A measure is never meant for inside a plain aggregate, so that refusal would hide the real one.
                boolean measure = context.model().isPresent() && !ErrorCode.NOT_AGGREGATED.matches(outside);
                throw inside.location().isPresent() && !measure ? inside : outside;
            }
        }
    }

    private Member[] endingWith(LetBindings.Let let, Expression<?> value) {
        List<Member> trial = new ArrayList<>(members.subList(0, let.membersBefore()));
        // A model's messages name the member that they are about.
        trial.add(value.as(context.model().isPresent() ? "let " + let.name() : TRIAL));
        return trial.toArray(Member[]::new);
    }
}
