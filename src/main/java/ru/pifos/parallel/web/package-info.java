@NullMarked
package ru.pifos.parallel.web;

import org.jspecify.annotations.NullMarked;
