package dev.orthant.sqlgen.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.QueryException;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Properties;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No test here opens a socket: the only driver for these addresses is a mock. */
class LoginTest {
    private final TalkativeDriver driver = new TalkativeDriver();

    /** Refuses every login, and repeats in its message all that it was given. */
    private static final class TalkativeDriver implements Driver {
        String url = "";
        Properties properties = new Properties();

        @Override
        public Connection connect(String address, Properties given) throws SQLException {
            if (!acceptsURL(address)) {
                return null;
            }
            url = address;
            properties = given;
            throw new SQLException("Refused " + address + " with " + given.values() + "\nat the second line");
        }

        @Override
        public boolean acceptsURL(String address) {
            return address.startsWith("jdbc:mock:") || address.startsWith("jdbc:postgresql:");
        }

        @Override
        public DriverPropertyInfo[] getPropertyInfo(String address, Properties given) {
            return new DriverPropertyInfo[0];
        }

        @Override
        public int getMajorVersion() {
            return 1;
        }

        @Override
        public int getMinorVersion() {
            return 0;
        }

        @Override
        public boolean jdbcCompliant() {
            return false;
        }

        @Override
        public Logger getParentLogger() {
            return Logger.getGlobal();
        }
    }

    @BeforeEach
    void register() throws SQLException {
        assertThatThrownBy(() -> DriverManager.getDriver("jdbc:postgresql:shop"), "a real driver would connect")
                .isInstanceOf(SQLException.class);
        DriverManager.registerDriver(driver);
    }

    @AfterEach
    void deregister() throws SQLException {
        DriverManager.deregisterDriver(driver);
    }

    private static Throwable refusal(String url, Properties properties) {
        return catchThrowable(() -> Login.connect(url, properties).close());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:mock:shop?user=ann&password=hunter2&ssl=true",
                "jdbc:mock:shop;PWD=hunter2;MODE=strict",
                "jdbc:mock:shop?access_token=hunter2",
                "jdbc:mock:shop?secretKey=hunter2",
                "jdbc:mock:shop/password=hunter2",
                "jdbc:mock://ann:hunter2@shop/sales",
                "jdbc:postgresql:shop?password=hunter2"
            })
    void noSecretOfAnAddressReachesTheMessageOrACause(String url) {
        assertThat(refusal(url, new Properties()))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("shop", "Refused")
                .hasMessageNotContainingAny("hunter2", "second line")
                .hasNoCause();
    }

    @Test
    void aPasswordAmongThePropertiesReachesOnlyTheDriver() {
        Properties defaults = new Properties();
        defaults.setProperty("password", "hunter2");
        assertThat(refusal("jdbc:mock:shop", new Properties(defaults)))
                .hasMessage("The database at jdbc:mock:shop cannot be reached: Refused jdbc:mock:shop with [***]");
        assertThat(driver.properties).containsEntry("password", "hunter2");
    }

    @Test
    void postgresGetsItsPasswordAsAPropertySinceItLogsAddresses() {
        Properties given = new Properties();
        assertThat(refusal("jdbc:postgresql:shop?password=hunter%402&ssl=true", given))
                .hasMessageNotContaining("hunter");
        assertThat(driver.url).isEqualTo("jdbc:postgresql:shop?ssl=true");
        assertThat(driver.properties).containsEntry("password", "hunter@2");
        assertThat(given).isEmpty();
    }

    @Test
    void aUserBeforeTheHostIsRefusedBeforeAnyDriverSeesIt() {
        assertThat(refusal("jdbc:postgresql://ann:hunter2@shop/sales", new Properties()))
                .isInstanceOf(QueryException.class)
                .hasMessageStartingWith("The address jdbc:postgresql://shop/sales has a user before its host.");
        assertThat(driver.url).isEmpty();
    }

    @Test
    void saysSoWhenNoDriverTakesAnAddress() {
        assertThat(refusal("jdbc:unknown:shop?password=hunter2", new Properties()))
                .hasMessage("The database at jdbc:unknown:shop cannot be reached: no JDBC driver on the class path"
                        + " takes this address.");
    }
}
