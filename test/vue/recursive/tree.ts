// A type that contains itself, in three ways.
import { useFieldArray, useForm } from 'v-form-elements/vue';

interface Part {
  name: string;
  count: number;
  maker: { name: string; parts: Part[] };
  spare?: Part;
  children: Part[];
}

const used = useForm<Part>();
used.setFieldValue('children[0].children[1].spare.count', 1);
void used.state['maker.parts[0].name'].$valid;
void used.errors['children[0].name'];
useFieldArray('children[0].children', used).remove(0);
// @ts-expect-error No such path.
used.setFieldValue('children[0].nmae', '');
// @ts-expect-error The wrong type, however deep.
used.setFieldValue('children[0].children[1].spare.count', '');
