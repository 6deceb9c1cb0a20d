package dev.orthant.sqlgen.jdbc;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Connects by URL. Drivers repeat a URL in their messages and logs, so its secrets are kept out of both. */
public final class Login {
    private static final Pattern SECRET = Pattern.compile("(?i)((?:password|pwd|secret|token|key)\\w*=)([^&;\\s]*)");
    private static final Pattern USER = Pattern.compile("//[^?;\\s]*@");
    private static final Pattern PASSWORD = Pattern.compile("(?i)(?<=[?&])password=([^&]*)&?");

    private Login() {}

    public static Connection connect(String url, Properties given) {
        String place = USER.matcher(url).replaceAll("//").split("[?;]", 2)[0];
        String shown = Spelling.escaped(SECRET.matcher(place).replaceAll("$1***"));
        if (USER.matcher(url).lookingAt() || url.matches("(?i)jdbc:(postgresql|mariadb)://[^?]*@.*")) {
            throw ErrorCode.INVALID_ARGUMENT.error(
                    "The address " + shown + " has a user before its host.",
                    "Give the user and the password as properties.");
        }
        Properties properties = new Properties();
        given.stringPropertyNames().forEach(name -> properties.setProperty(name, given.getProperty(name)));
        List<String> secrets = List.ofAll(SECRET.matcher(url).results().map(match -> match.group(2)))
                .appendAll(Option.of(given.getProperty("password")));
        Matcher password = PASSWORD.matcher(url);
        String address = url;
        try {
            if (url.startsWith("jdbc:postgresql:") && password.find()) {
                // This driver logs a URL that it cannot parse.
                properties.setProperty("password", URLDecoder.decode(password.group(1), StandardCharsets.UTF_8));
                secrets = secrets.append(properties.getProperty("password"));
                address = password.replaceAll("");
            }
            return DriverManager.getConnection(address, properties);
        } catch (SQLException | RuntimeException error) {
            String reason = withoutSecrets(error, secrets);
            String start = "The database at " + shown + " cannot be reached: ";
            // The error is not kept as a cause, since its own message may hold a secret.
            // The JDK gives a missing driver the SQLState of any failed connection, so only the message tells.
            if (reason.startsWith("No suitable driver")) {
                throw ErrorCode.NO_DRIVER.error(start + "no JDBC driver on the class path takes this address.");
            }
            boolean login = error instanceof SQLException refusal && refusesLogin(refusal, reason);
            throw (login ? ErrorCode.LOGIN_REFUSED : ErrorCode.NO_CONNECTION).error(start + reason);
        }
    }

    /** SQLState class 28 is a wrong login. For a missing password or grant, drivers give these states with other uses. */
    private static boolean refusesLogin(SQLException error, String reason) {
        String state = String.valueOf(error.getSQLState());
        return state.startsWith("28")
                || (List.of("08004", "42000").contains(state) && reason.matches("(?is).*(password|access denied).*"));
    }

    /** The first line of a driver's message, fit to show. */
    static String message(Exception error) {
        return withoutSecrets(error, List.empty());
    }

    private static String withoutSecrets(Exception error, List<String> secrets) {
        String message = String.valueOf(error.getMessage());
        for (String secret : secrets.filter(each -> !each.isEmpty())) {
            message = message.replace(secret, "***");
        }
        message = USER.matcher(SECRET.matcher(message).replaceAll("$1***")).replaceAll("//");
        return Spelling.escaped(message.lines().findFirst().orElse("").replaceFirst("; SQL statement:$", ""));
    }
}
