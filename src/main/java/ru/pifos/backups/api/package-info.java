@NullMarked
package ru.pifos.backups.api;

import org.jspecify.annotations.NullMarked;
