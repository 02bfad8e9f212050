package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import ru.pifos.support.Pifos;

class InstallationTest {

    @Test
    void realWorkDoesNotStartOnTheDemosDatabase() {
        assertThatThrownBy(() -> Pifos.start(false))
                .isInstanceOf(CannotStart.class)
                .hasMessageContaining("holds the demo company");
    }
}
