package ru.pifos.platform.database;

import java.nio.file.Path;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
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
import org.springframework.session.jdbc.PostgreSqlJdbcIndexedSessionRepositoryCustomizer;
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
    static BeanPostProcessor watchThePool() {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                return bean instanceof DataSource pool ? new WatchedDataSource(pool) : bean;
            }
        };
    }

    /** In place of Spring's, which waits for the pool, and then for as long as a hung server does. */
    @Bean
    HealthIndicator dbHealthIndicator(DataSource database) throws SQLException {
        WatchedDataSource watched = database.unwrap(WatchedDataSource.class);
        return () -> (watched.isReady() ? Health.up() : Health.down()).build();
    }

    @Bean
    Disks disks(Settings settings, ObjectProvider<EmbeddedDatabase> embedded) {
        return new Disks(
                Path.of(System.getProperty("java.io.tmpdir")),
                embedded.getIfAvailable() == null ? null : Path.of(settings.dataDir()));
    }

    /** In place of Spring's, which looks at the current folder. */
    @Bean
    HealthIndicator diskSpaceHealthIndicator(Disks disks) {
        return () -> (disks.haveRoom() ? Health.up() : Health.down()).build();
    }

    /** Two requests of one session may both add the same attribute. With this the later one replaces it. */
    @Bean
    PostgreSqlJdbcIndexedSessionRepositoryCustomizer sessionAttributeUpsert() {
        return new PostgreSqlJdbcIndexedSessionRepositoryCustomizer();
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

    /** Sessions need no Hibernate. But one that is read or saved inside a transaction must have its manager suspend it. */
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
