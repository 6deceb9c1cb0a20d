/** Models: measures that are defined once. A question to a model is written as a query, so it knows no engine. */
module dev.orthant.model {
    requires transitive dev.orthant.algebra;
    requires io.vavr;
    requires static transitive org.jspecify;

    exports dev.orthant.model;
}
