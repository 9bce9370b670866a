<!-- Never run. Each line after an expect-error comment must be a type error, or vue-tsc fails. -->
<script setup lang="ts">
import { useField, useFieldArray, useForm, useFormContext } from 'v-form-elements/vue';
import { computed, reactive, ref } from 'vue';
import { z } from 'zod';

const { state, errors, setFieldValue, validate } = useForm<{ user: { name: string }; tags: string[] }>();
const model = ref({ a: 1 });

void validate(['user.name', 'tags[]', 'step.*']);
// @ts-expect-error No such path.
void validate('user.nmae');
// @ts-expect-error No such path.
void state['user.age'];
// @ts-expect-error No such path.
void errors.name;
// @ts-expect-error The wrong type for this path.
setFieldValue('tags[0]', 1);

const validationSchema = z.object({ age: z.string().transform(Number), lines: z.array(z.object({ qty: z.number() })) });
const inferred = useForm({ validationSchema, initialValues: { lines: [{ qty: 1 }] } });
inferred.values.lines[0]?.qty.toFixed();
void inferred.validate().then(({ values }) => values.age.toFixed());
useForm({ validationSchema }).setFieldValue('age', '3');
// @ts-expect-error It has no initial value.
inferred.values.age.trim();
// @ts-expect-error The schema's input is text.
inferred.setFieldValue('age', 3);
// @ts-expect-error No such path.
useForm({ validationSchema }).setFieldValue('lines[0].price', 3);

const save = inferred.handleSubmit(({ age }) => age.toFixed());
void save().then((text) => text?.trim());
// @ts-expect-error The schema's output is a number.
inferred.handleSubmit(({ age }) => age.trim());
useField('lines[0].qty', 'min_value:1', inferred).value.value.toFixed();
// @ts-expect-error No such path.
useField('lines[0].price', 'required', inferred);
// @ts-expect-error The wrong type for this path.
useField('age', null, inferred).value.value = 3;

const live = useForm({ validationSchema: computed(() => validationSchema), initialValues: ref({ age: '3' }) });
live.values.age.trim();
// @ts-expect-error The schema's input is text.
live.setFieldValue('age', 3);
useForm({ initialValues: model }).values.a.toFixed();
useForm({ initialValues: () => model.value }).values.a.toFixed();
// @ts-expect-error A getter's result gives the type.
useForm({ initialValues: () => model.value }).setFieldValue('a', 'text');
// @ts-expect-error The schema's input is text.
useForm({ validationSchema: () => validationSchema }).setFieldValue('age', 3);
useForm<{ a: number }>({ initialValues: ref<{ a: number } | null>(null) }).values.a?.toFixed();

const { rows, push } = useFieldArray('lines', inferred);
rows.value[0]?.value.qty.toFixed();
// @ts-expect-error The wrong type for a row.
push({ qty: '1' });
// @ts-expect-error It is no list.
useFieldArray('age', inferred);
// @ts-expect-error The wrong type for a row.
useFieldArray<string>('tags').push(1);

// @ts-expect-error No such path.
useFormContext<{ a: string }>().setFieldValue('b', '');
const { error, state: ofField } = useField();
// @ts-expect-error There may be none.
error.value.trim();
// @ts-expect-error No such flag.
void ofField.$drity;
</script>

<template>
  <v-form
    v-model="model"
    :state="reactive({})"
    keep-values
    debounce="5"
    @invalid="model.a = $event.detail.state.$submitCount"
  />
  <!-- @vue-expect-error -->
  <v-form validate-on="never" />
  <v-validate
    name="stars"
    :value="3"
    @field-write="void $event.detail.value"
    @field-change="void $event.detail.state.$dirty"
  />
  <!-- @vue-expect-error -->
  <v-validate :rules="5" />
  <!-- @vue-expect-error -->
  <v-validate rulez="required" />
  <!-- @vue-expect-error -->
  <v-form @valid-submit="$event.detail.errors" />
</template>
