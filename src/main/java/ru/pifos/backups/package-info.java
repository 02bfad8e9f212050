@NullMarked
package ru.pifos.backups;

import org.jspecify.annotations.NullMarked;
