package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import ru.pifos.support.Pifos;

class StagedStartTest {

    /** Otherwise a bean that cannot be built would fail a clerk's request, and not the start. */
    @Test
    void noBeanIsLeftUnbuilt() {
        ConfigurableListableBeanFactory beans = Pifos.beans();

        assertThat(beans.getBeanDefinitionNames())
                .filteredOn(name -> beans.getBeanDefinition(name).isSingleton())
                .hasSizeGreaterThan(500)
                .allMatch(beans::containsSingleton);
    }
}
