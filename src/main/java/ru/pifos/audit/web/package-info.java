@NullMarked
package ru.pifos.audit.web;

import org.jspecify.annotations.NullMarked;
