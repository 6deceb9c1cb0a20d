package dev.orthant.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LastRowsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "title,author,v/Contracts,Lee,5/Copyright Law,Day,/Torts,Ray,/Equity,Fay,",
                "commit,author,lines/Fix: crash,Lee,5/Add: tests,Ray,7/Update: docs,Day,/Fix: typo,Kim,",
                "name,team,v/Ann,red,5/Bob,blue,7/# 9 Cy,red,/Di,blue,",
                "name,team,v/Ann,red,5/Bob,blue,7/Source: Cy,,/Di,blue,",
                "name,v/Chad,5/Peru,7//Bosnia and Herzegovina,",
                "name,v/Ann,5/Bob,7//Maria de la Cruz,/Di,",
                "id,name,v/1,a,5/2,b,7//X9,,"
            })
    void aRowThatMayBeDataIsNeverLeftOutInSilence(String rows) {
        DataFile file = SampleFiles.onDisk("f.csv", rows.replace('/', '\n').getBytes(UTF_8));
        assertThat(file.read().size() == rows.split("/+", -1).length - 1
                        || LayoutTest.warnings(file).contains("footer = 0"))
                .isTrue();
    }
}
