package ru.pifos.platform.database;

import jakarta.persistence.EntityManagerFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;

/** Starts Hibernate at its first use, in the thread that needs it. The sign-in page does not. */
final class LateEntityManagerFactory extends LocalContainerEntityManagerFactoryBean {

    /** It runs once, however often it is asked to. */
    private transient volatile @Nullable Runnable start;

    private volatile boolean used;

    LateEntityManagerFactory() {
        setBootstrapExecutor(task -> start = task);
    }

    @Override
    public EntityManagerFactory getNativeEntityManagerFactory() {
        Runnable task = start;
        if (task != null) {
            task.run();
        }
        EntityManagerFactory started = super.getNativeEntityManagerFactory();
        used = true;
        return started;
    }

    @Override
    public void afterSingletonsInstantiated() {
        // Spring would wait for Hibernate here.
    }

    @Override
    public void destroy() {
        if (used) {
            super.destroy();
        }
    }
}
