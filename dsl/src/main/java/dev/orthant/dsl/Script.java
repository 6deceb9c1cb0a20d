package dev.orthant.dsl;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.value.Names;
import dev.orthant.dsl.syntax.Literals;
import dev.orthant.dsl.syntax.Parsing;
import dev.orthant.dsl.syntax.ScriptText;
import dev.orthant.model.Model;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/**
 * A parsed script. It is immutable: parse it once, and run it from any thread with any host. Every error is an
 * {@link OrthantException} with its place in the script.
 *
 * <pre>{@code
 * Script script = Script.parse("sales | where year(date) == $year | by product { total = sum(amount) }");
 * Host host = Host.create().withCube("sales", sales);
 * Cube totals = script.run(host.withParameter("year", 1995)).get(0).cube();
 * }</pre>
 */
public final class Script {
    final ScriptText text;

    /** The statements and the models. */
    final List<ParserRuleContext> statements;

    final AllowComments allowed;

    private Script(String name, String source) {
        text = new ScriptText(name, source);
        statements = Parsing.parse(text).getRuleContexts(ParserRuleContext.class);
        allowed = new AllowComments(source, statements);
    }

    public static Script parse(String text) {
        return parse("script", text);
    }

    /** Parses a script. Error messages call it by this name, which is usually that of its file. */
    public static Script parse(String name, String text) {
        return new Script(name, text);
    }

    /** Reads a parameter as a command line gives it: the value of a literal if it is one, and else the text itself. */
    public static @Nullable Object parameter(String text) {
        return Literals.valueOrText(text);
    }

    /** Checks every name and type, and gives what the script would show or save. Sources are opened; no query runs. */
    public List<Output> check(Host host) {
        return new Interpreter(this, host, new SymbolTable(host, false)).check();
    }

    /** Checks the script as {@link #check} does, and gives the models that it and its imports define, in order. */
    public List<Model> models(Host host) {
        return new Interpreter(this, host, new SymbolTable(host, false)).models();
    }

    /**
     * The one of {@link #models} that has this name. Build it once and share it, since this opens its sources.
     *
     * @throws QueryException if the script defines no such model
     */
    public Model model(Host host, String name) {
        List<Model> models = models(host);
        List<String> names = models.stream().map(Model::name).toList();
        return models.get(names.indexOf(Names.require("model", name, names)));
    }

    /** Checks the whole script, then runs it. It gives the results to show, in order; those to save go to the sink. */
    public List<Result> run(Host host) {
        return new Interpreter(this, host, new SymbolTable(host, false)).run();
    }
}
