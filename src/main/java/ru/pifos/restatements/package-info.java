@NullMarked
package ru.pifos.restatements;

import org.jspecify.annotations.NullMarked;
