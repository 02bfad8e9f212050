package ru.pifos.platform.database;

import java.nio.file.Path;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.hibernate.autoconfigure.HibernateProperties;
import org.springframework.boot.hibernate.autoconfigure.HibernateSettings;
import org.springframework.boot.jpa.autoconfigure.JpaProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.config.BootstrapMode;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.orm.jpa.JpaVendorAdapter;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionCallback;
import org.springframework.transaction.support.TransactionOperations;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.platform.Settings;

@Configuration(proxyBeanMethods = false)
@EnableJpaRepositories(basePackages = DatabaseConfiguration.ENTITIES, bootstrapMode = BootstrapMode.LAZY)
class DatabaseConfiguration {

    static final String ENTITIES = "ru.pifos.*.domain";

    @Bean
    @ConditionalOnExpression("environment.getProperty('spring.datasource.url', '').isBlank()")
    EmbeddedDatabase embeddedDatabase(Settings settings) {
        return EmbeddedDatabase.start(Path.of(settings.dataDir()));
    }

    @Bean
    LocalContainerEntityManagerFactoryBean entityManagerFactory(
            DataSource database, JpaVendorAdapter vendor, JpaProperties jpa, HibernateProperties hibernate) {
        LateEntityManagerFactory factory = new LateEntityManagerFactory();
        factory.setDataSource(database);
        factory.setJpaVendorAdapter(vendor);
        factory.setPackagesToScan(ENTITIES, Converters.class.getPackageName());
        factory.setJpaPropertyMap(hibernate.determineHibernateProperties(jpa.getProperties(), new HibernateSettings()));
        return factory;
    }

    /** Sessions need no Hibernate. But one that is saved inside a transaction, as a download begins, must have its manager suspend it. */
    @Bean(defaultCandidate = false)
    TransactionOperations springSessionTransactionOperations(
            DataSource database, PlatformTransactionManager transactions) {
        TransactionTemplate plain = new TransactionTemplate(new JdbcTransactionManager(database));
        TransactionTemplate apart = new TransactionTemplate(transactions);
        apart.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
        return new TransactionOperations() {
            @Override
            public <T extends @Nullable Object> T execute(TransactionCallback<T> work) {
                return (TransactionSynchronizationManager.isSynchronizationActive() ? apart : plain).execute(work);
            }
        };
    }
}
