@NullMarked
package ru.pifos.backups.domain;

import org.jspecify.annotations.NullMarked;
