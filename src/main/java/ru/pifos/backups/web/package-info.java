@NullMarked
package ru.pifos.backups.web;

import org.jspecify.annotations.NullMarked;
