package ru.pifos.tables.domain;

import jakarta.persistence.LockModeType;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;

public interface UploadedFileRepository extends JpaRepository<UploadedFile, Long> {

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<UploadedFile> findLockedById(long id);
}
